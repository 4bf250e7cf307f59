package dev.tenet.internal.engine.transaction.writes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Shape;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes attributes, keeps the other side of each relationship in step, and raises the events. */
public final class Writer implements Participant {
  private final Workspace tx;
  private final Program program;
  private final Triggers triggers;
  private List<Change> unpublished = new ArrayList<>();
  private int holds;

  /** The objects that are changing class, each with the shape that it had. */
  private @Nullable Map<Instance, Shape> becoming;

  private long firstConstructing = Long.MAX_VALUE;

  public Writer(Workspace tx, Program program, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.triggers = triggers;
  }

  /** While it is, writes to it raise no {@code changed}. */
  public boolean isConstructing(Instance object) {
    return object.id() >= firstConstructing;
  }

  /** The same for one field, which may also be new to an object that is changing its class. */
  public boolean isConstructing(Instance object, Field field) {
    Shape left = becoming == null ? null : becoming.get(object);
    return isConstructing(object) || (left != null && !left.has(field));
  }

  boolean isBecoming(Instance object) {
    return becoming != null && becoming.containsKey(object);
  }

  /** Runs the writes that change an object's class. */
  void becoming(Instance object, Runnable writes) {
    Map<Instance, Shape> all = becoming == null ? new HashMap<>() : becoming;
    becoming = all;
    all.put(object, object.shape());
    try {
      together(writes);
    } finally {
      all.remove(object);
    }
  }

  /** Marks the objects from an id on as under construction, and gives what to end that with. */
  long constructFrom(long id) {
    long outer = firstConstructing;
    firstConstructing = Math.min(outer, id);
    return outer;
  }

  void endConstruction(long outer) {
    firstConstructing = outer;
  }

  public void write(Instance object, Field field, Stmt.Mode mode, @Nullable Object value) {
    if (!object.exists()) {
      throw Refusal.error(
          "cannot assign '" + field + "' of " + object + ", which has been deleted");
    }
    if (!object.shape().has(field)) {
      throw Refusal.error(
          "cannot assign '" + field + "' of " + object + ", whose class no longer has it");
    }
    if (mode != Stmt.Mode.REMOVE && !isSound(value, field) && field.type().holdsObjects()) {
      checkTargets(field, value);
    }
    if (field.type().isMap()) {
      together(() -> entries(object, field).write(mode, value));
    } else if (!(field.type() instanceof CollectionType) && holds > 0) {
      set(object, field, value);
    } else if (!(field.type() instanceof CollectionType)) {
      together(() -> set(object, field, value));
    } else if (mode == Stmt.Mode.SET) {
      together(
          () -> replace(object, field, value instanceof Collection<?> items ? items : List.of()));
    } else {
      together(
          () ->
              ((Collection<?>) requireNonNull(value))
                  .forEach(item -> change(object, field, item, mode == Stmt.Mode.ADD)));
    }
  }

  MapWriter entries(Instance object, Field field) {
    return new MapWriter(tx.journal(), object, field, this::publish);
  }

  /** Runs writes whose events wait until all are made, so that no filter sees half of them. */
  void together(Runnable writes) {

    holds++;
    try {
      writes.run();
    } finally {
      holds--;
    }
    if (holds == 0 && !unpublished.isEmpty()) {
      List<Change> changes = unpublished;
      unpublished = new ArrayList<>();
      changes.forEach(triggers.events()::raise);
    }
  }

  /** Gives what forgets the events of the writes from now on, should those be undone. */
  @Override
  public Runnable mark() {
    List<Change> held = unpublished;
    int count = held.size();
    return () -> {
      held.subList(count, held.size()).clear();
      unpublished = count == 0 ? new ArrayList<>() : held;
    };
  }

  private static boolean isSound(@Nullable Object value, Field field) {
    return value instanceof Instance target
        ? target.exists() && !Misfits.is(target, field.type())
        : Values.isSimple(value);
  }

  void publish(Change change) {
    if (hasListeners(change.object())) {
      unpublished.add(change);
    }
  }

  private boolean hasListeners(Instance object) {
    return program.compiled(object.type()).hasListeners();
  }

  private static void checkTargets(Field field, @Nullable Object value) {
    if (field.type().elementOrSelf() instanceof ClassDef
        && value instanceof Collection<?> items
        && items.stream().anyMatch(Objects::isNull)) {
      throw Refusal.error("cannot put null in '" + field + "'");
    }
    Values.objectsIn(
        value,
        Instance.class,
        target -> {
          if (!target.exists()) {
            throw Refusal.error(
                "'" + field + "' cannot refer to " + target + ", which has been deleted");
          }
        });
    String misfit = Misfits.in(value, field.type());
    if (misfit != null) {
      throw Refusal.error("'" + field + "' cannot refer to " + misfit);
    }
  }

  /** Sets a single value. The object may be one that is being deleted. */
  void set(Instance object, Field field, @Nullable Object value) {
    Object before = object.linked(field);
    if (Values.identical(before, value)) {
      return;
    }
    Change change = tx.journal().assign(object, field, value);
    if (!isConstructing(object, field) && hasListeners(object) && !Values.equal(before, value)) {
      publish(change);
    }
    if (before instanceof Instance partner) {
      detach(partner, field.inverse(), object);
    }
    if (value instanceof Instance partner) {
      attach(partner, field, object);
    }
  }

  private void change(Instance object, Field field, @Nullable Object item, boolean add) {
    if (field.isMirror()) {
      Field reference = requireNonNull(field.inverse());
      if (item instanceof Instance member && (add || object.equals(member.linked(reference)))) {
        set(member, reference, add ? object : null);
      }
      return;
    }
    Element present = object.elements(field).find(item);
    if (!add && present != null) {
      remove(present);
    } else if (add && (present == null || allowsRepeats(field))) {
      publish(insert(object, field, item));
      if (item instanceof Instance partner) {
        attach(partner, field, object);
      }
    }
  }

  void remove(Element element) {
    publish(tx.journal().remove(element));
    if (element.value() instanceof Instance partner) {
      detach(partner, element.field().inverse(), element.owner());
    }
  }

  private static boolean allowsRepeats(Field field) {
    return !((CollectionType) field.type()).set() && field.inverse() == null;
  }

  private Change insert(Instance object, Field field, @Nullable Object item) {
    return tx.journal().insert(new Element(tx.journal().newId(Space.ELEMENT), object, field, item));
  }

  /** Only what really comes or goes raises an event; a new order does not. */
  void replace(Instance object, Field field, Collection<?> items) {
    List<?> wanted = allowsRepeats(field) ? new ArrayList<>(items) : Values.distinct(items);
    List<?> present = new ArrayList<>((Collection<?>) requireNonNull(object.get(field)));
    Values.minus(present, wanted).forEach(item -> change(object, field, item, false));
    Values.minus(wanted, present).forEach(item -> change(object, field, item, true));
    if (!((CollectionType) field.type()).set()) {
      List<Element> rows = List.copyOf(object.elements(field).rows());
      int kept = 0;
      while (kept < rows.size() && Values.identical(rows.get(kept).value(), wanted.get(kept))) {
        kept++;
      }
      rows.subList(kept, rows.size()).forEach(tx.journal()::remove);
      wanted.subList(kept, wanted.size()).forEach(item -> insert(object, field, item));
    }
  }

  /**
   * Makes the partner's side of {@code field} hold the object, which takes it from any earlier
   * holder.
   */
  void attach(Instance partner, Field field, Instance object) {
    Field side = field.inverse();
    if (side == null
        || !partner.shape().has(side)
        || !object.type().isA((ClassDef) side.type().elementOrSelf())) {
      return;
    }
    if (side.isMirror()) {
      publish(tx.journal().mirror(partner, side, object, true));
    } else if (side.type().isCollection()) {
      change(partner, side, object, true);
    } else {
      set(partner, side, object);
    }
  }

  /**
   * Makes the partner let go. A single reference to a deleted object follows its own {@code
   * onDelete}.
   */
  private void detach(Instance partner, @Nullable Field side, Instance object) {
    if (side == null || !partner.shape().has(side)) {
      return;
    }
    if (side.isMirror()) {
      publish(tx.journal().mirror(partner, side, object, false));
    } else if (side.type().isCollection()) {
      change(partner, side, object, false);
    } else if (object.exists() && object.equals(partner.linked(side))) {
      set(partner, side, null);
    }
  }
}
