package dev.tenet.internal.engine.transaction.writes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Elements;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.work.Statuses;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deletes objects, with all that follows for those that refer to them. */
public final class Deleter {
  private final Workspace tx;
  private final Program program;
  private final Statuses statuses;
  private final Writer writer;
  private final Checks checks;
  private final Triggers triggers;

  /**
   * Objects whose {@code deleting} has been raised; a rule that deletes one again changes nothing.
   */
  private final Set<Instance> doomed = new HashSet<>();

  public Deleter(
      Workspace tx,
      Program program,
      Statuses statuses,
      Writer writer,
      Checks checks,
      Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.statuses = statuses;
    this.writer = writer;
    this.checks = checks;
    this.triggers = triggers;
  }

  public void delete(List<Instance> objects) {
    List<Instance> victims = new ArrayList<>();
    tx.journal().onRollback(() -> victims.forEach(doomed::remove));
    doom(objects, victims);
    // Every victim keeps the values that it had while all were still there.
    tx.deriveAll();
    List<Change> deletions = victims.stream().map(tx.journal()::delete).toList();
    writer.together(() -> deletions.forEach(this::unlink));
    victims.forEach(doomed::remove);
  }

  private void doom(List<Instance> objects, List<Instance> victims) {
    Deque<Instance> open = new ArrayDeque<>(objects);
    while (!open.isEmpty()) {
      Instance victim = open.poll();
      if (!victim.exists() || doomed.contains(victim)) {
        continue;
      }
      victims.add(victim);
      doomed.add(victim);
      triggers.raise(EventKind.DELETING, victim, tx.journal().cause());
      for (Field field : victim.shape().incoming()) {
        tx.objects().referrers().of(victim, field).stream()
            .filter(
                holder ->
                    attribute(holder, field).options().onDelete() == Attribute.OnDelete.CASCADE)
            .forEach(open::add);
      }
    }
  }

  private void unlink(Change deletion) {
    Instance victim = deletion.object();
    tx.journal()
        .runAs(
            deletion,
            () -> {
              triggers.reactions().forget(victim);
              List.copyOf(statuses.on(victim))
                  .forEach(row -> tx.journal().remove(statuses, row.id()));
              victim.shape().stored().forEach(field -> letGo(victim, field));
              victim.shape().incoming().forEach(field -> release(victim, field));
            });
  }

  private void letGo(Instance victim, Field field) {
    if (field.isDerived() || !field.type().hasRows()) {
      if (field.type().holdsObjects() && victim.linked(field) != null) {
        writer.set(victim, field, null);
      }
    } else if (!field.isMirror()) {
      // A relationship with itself can take later elements along.
      Elements elements = victim.elements(field);
      List.copyOf(elements.rows()).stream()
          .filter(elements.rows()::contains)
          .forEach(writer::remove);
    }
  }

  private void release(Instance victim, Field field) {
    ObjectTable objectTable = tx.objects();
    boolean reference = ObjectTable.isReference(field);
    for (Row row :
        List.<Row>copyOf(
            reference
                ? objectTable.referrers().of(victim, field)
                : objectTable.holdings(field, victim))) {
      Instance holder = row instanceof Element element ? element.owner() : (Instance) row;
      if (!holder.exists()) {
        continue;
      }
      Attribute attribute = attribute(holder, field);
      if (row instanceof Element element
          && (victim.equals(element.key()) || victim.equals(element.item()))) {
        writer.remove(element);
      } else if (reference && attribute.options().onDelete() == Attribute.OnDelete.CLEAR) {
        writer.set(holder, field, null);
      } else {
        if (row instanceof Element entry && field.type().isMap()) {
          writer
              .entries(holder, field)
              .put(ValueMap.entry(entry.key(), withoutDeleted(entry.item())));
        } else if (!reference) {
          dropDeleted(holder, field);
        }
        checks.raise(program.invariants().restrict(attribute), holder, tx.journal().cause());
      }
    }
  }

  /** Reaches the collections that lie inside a struct or another collection. */
  private void dropDeleted(Instance holder, Field field) {
    Object kept = withoutDeleted(holder.get(field));
    if (kept instanceof Collection<?> items) {
      writer.replace(holder, field, items);
    } else {
      writer.set(holder, field, kept);
    }
  }

  private static @Nullable Object withoutDeleted(@Nullable Object value) {
    if (value instanceof ValueMap map) {
      return ValueMap.of(
              map.stream().filter(entry -> entry.values().stream().noneMatch(Deleter::isDeleted)))
          .map(key -> key, Deleter::withoutDeleted);
    }
    if (value instanceof Struct struct) {
      return struct.map(Deleter::withoutDeleted);
    }
    if (value instanceof Collection<?> items) {
      List<?> kept =
          items.stream().filter(item -> !isDeleted(item)).map(Deleter::withoutDeleted).toList();
      return value instanceof ValueSet ? ValueSet.of(kept) : kept;
    }
    return value;
  }

  private static boolean isDeleted(@Nullable Object value) {
    return value instanceof Instance object && !object.exists();
  }

  private static Attribute attribute(Instance holder, Field field) {
    return (Attribute) requireNonNull(holder.type().member(field.name()));
  }
}
