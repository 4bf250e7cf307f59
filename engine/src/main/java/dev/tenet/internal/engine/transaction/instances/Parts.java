package dev.tenet.internal.engine.transaction.instances;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.state.work.KeptMatches;
import dev.tenet.internal.engine.state.work.Standings;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the objects that are no facts for as long as something refers to them, as Java would. An
 * order's lines thus go with the order, and a retracted customer stays while an order has it.
 */
public final class Parts {
  private final Workspace tx;
  private final Standings standings;
  private final KeptMatches matches;

  /** Those that may have lost their last holder. After a rollback it has too many, harmlessly. */
  private final Set<Instance> suspects = new LinkedHashSet<>();

  Parts(Workspace tx, DrlTables tables) {
    this.tx = tx;
    this.standings = tables.standings();
    this.matches = tables.matches();
  }

  public boolean isPart(Instance object) {
    return standings.is(object, Standings.Kind.PART);
  }

  public boolean isLogical(Instance object) {
    return standings.is(object, Standings.Kind.LOGICAL);
  }

  public boolean isSupported(Instance object) {
    return !matches.all().isEmpty() && !matches.supporting(object).isEmpty();
  }

  /** For an object that something refers to. */
  void add(Instance object) {
    tx.journal().put(standings, new Standings.Standing(object.id(), Standings.Kind.PART));
  }

  public void makeLogical(Instance object) {
    tx.journal().put(standings, new Standings.Standing(object.id(), Standings.Kind.LOGICAL));
  }

  /** Makes it a fact that stays until it is retracted. */
  public void state(Instance object) {
    tx.journal().remove(standings, object.id());
  }

  /** Ends its time as a fact, and deletes it unless something still refers to it. */
  public void retract(Instance object) {
    if (!object.exists()) {
      return;
    }
    if (isSupported(object) && !isLogical(object)) {
      // What a rule has concluded outlasts the statement of the same.
      makeLogical(object);
      return;
    }
    dropSupports(object);
    if (!deleteIfUnheld(object, new HashSet<>())) {
      add(object);
    }
  }

  private void dropSupports(Instance object) {
    for (KeptMatches.Kept match :
        isSupported(object)
            ? List.copyOf(matches.supporting(object))
            : List.<KeptMatches.Kept>of()) {
      tx.journal()
          .put(
              matches,
              match.with(
                  match.waiting(),
                  match.supported().stream().filter(id -> id != object.id()).toList()));
    }
  }

  void follow(Change change) {
    if (change.kind() == Change.Kind.DELETED) {
      state(change.object());
    } else if (change.field() != null
        && change.field().type().holdsObjects()
        && !standings.all().isEmpty()) {
      Values.objectsIn(change.before(), Instance.class, this::suspect);
    }
  }

  private void suspect(Instance object) {
    if (isPart(object)) {
      suspects.add(object);
    }
  }

  /** Deletes the parts that nothing needs, and says whether there were any. */
  boolean sweep() {
    if (suspects.isEmpty()) {
      return false;
    }
    List<Instance> due = List.copyOf(suspects);
    suspects.clear();
    boolean any = false;
    Set<Instance> held = new HashSet<>();
    for (Instance object : due) {
      any |=
          object.exists()
              && isPart(object)
              && !held.contains(object)
              && deleteIfUnheld(object, held);
    }
    return any;
  }

  /**
   * Parts may refer to each other, so this searches back until it meets something else, or one that
   * is known to be {@code held}.
   */
  private boolean deleteIfUnheld(Instance object, Set<Instance> held) {
    if (object.shape().incoming().isEmpty() && !hasMirroredHolder(object)) {
      tx.delete(List.of(object));
      return true;
    }
    Map<Instance, Instance> holds = new LinkedHashMap<>(Map.of(object, object));
    Deque<Instance> open = new ArrayDeque<>(List.of(object));
    while (!open.isEmpty()) {
      Instance part = open.poll();
      for (Iterable<? extends Row> rows : holders(part)) {
        for (Row row : rows) {
          Instance holder = row instanceof Element element ? element.owner() : (Instance) row;
          if (holder.exists() && holds.putIfAbsent(holder, part) == null) {
            if (!isPart(holder) || held.contains(holder)) {
              Instance each = part;
              while (held.add(each)) {
                each = requireNonNull(holds.get(each));
              }
              return false;
            }
            open.add(holder);
          }
        }
      }
    }
    tx.delete(List.copyOf(holds.keySet()));
    return true;
  }

  private static boolean hasMirroredHolder(Instance object) {
    return object.shape().attributes().stream().anyMatch(Parts::isMirrored);
  }

  private static boolean isMirrored(Field field) {
    return field.inverse() != null && field.inverse().isMirror();
  }

  private List<Iterable<? extends Row>> holders(Instance object) {
    List<Iterable<? extends Row>> holders = new ArrayList<>();
    for (Field field : object.shape().incoming()) {
      holders.add(
          ObjectTable.isReference(field)
              ? tx.objects().referrers().of(object, field)
              : tx.objects().holdings(field, object));
    }
    for (Field field : object.shape().attributes()) {
      if (isMirrored(field) && object.get(field) instanceof Instance owner) {
        holders.add(List.of(owner));
      }
    }
    return holders;
  }
}
