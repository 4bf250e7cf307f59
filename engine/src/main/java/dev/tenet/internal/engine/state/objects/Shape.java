package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where the objects of one class keep what. Each state has shapes of its own, and a change of
 * schema in place changes them, so that no object has to be touched. Slots then keep their numbers,
 * and new ones come last.
 */
public final class Shape {
  private ClassDef type;
  private Plan plan;
  private Field[] derived;
  private boolean isTransient;
  private List<Field> stored = new ArrayList<>();
  private List<Field> attributes = new ArrayList<>();
  private List<Field> incoming = new ArrayList<>();
  int[] slots;
  int[] referrerSlots;
  int[] tallySlots;
  int size;

  /** All attributes lie below this slot. */
  int attributeSlots;

  /** The slots from {@link #size} up to here may hold what an undone change of schema has left. */
  int dirtyUpTo;

  /** The slot that a field, a list of referrers or a tally had before, or else -1. */
  private record Inherited(
      ToIntFunction<Field> field, ToIntFunction<Field> referrers, ToIntFunction<Aggregate> tally) {
    static final Inherited NOTHING = new Inherited(field -> -1, reference -> -1, aggregate -> -1);
  }

  Shape(ClassDef type, Plan plan) {
    this(type, plan, Inherited.NOTHING, 0, Slotted.FIRST_GENERAL);
  }

  private Shape(ClassDef type, Plan plan, Inherited inherited, int firstForNumber, int firstFree) {
    this.type = type;
    this.plan = plan;
    this.isTransient = type.isTransient();
    slots = unassigned(plan.fields().size());
    referrerSlots = unassigned(plan.fields().size());
    tallySlots = unassigned(plan.aggregates().size());
    type.members(Attribute.class).forEach(attribute -> attributes.add(attribute.field()));
    stored.addAll(attributes);
    plan.derivations().stream()
        .filter(d -> d.appliesTo(type) && plan.isStored(d.field()))
        .forEach(d -> stored.add(d.field()));
    derived = stored.stream().filter(Field::isDerived).toArray(Field[]::new);
    size = firstFree;
    int nextForNumber = firstForNumber;
    for (Field field : stored) {
      boolean packs = field.type() == Scalar.INT || field.type() == Scalar.DECIMAL;
      slots[field.index()] =
          packs && nextForNumber < Slotted.FIRST_GENERAL
              ? nextForNumber++
              : orNew(
                  field.isMirror()
                      ? inherited.referrers().applyAsInt(requireNonNull(field.inverse()))
                      : inherited.field().applyAsInt(field));
    }
    attributeSlots =
        attributes.stream().mapToInt(field -> slots[field.index()] + 1).max().orElse(0);
    for (Field field : plan.fields()) {
      if (!field.isDerived()
          && !field.isMirror()
          && field.type().referencedClasses().stream().anyMatch(type::isA)) {
        incoming.add(field);
        Field inverse = field.inverse();
        if (field.type() instanceof ClassDef) {
          // A mirror is nothing but the index of who refers to this object.
          referrerSlots[field.index()] =
              inverse != null && inverse.isMirror() && has(inverse)
                  ? slots[inverse.index()]
                  : orNew(inherited.referrers().applyAsInt(field));
        }
      }
    }
    for (Aggregate aggregate : plan.aggregates()) {
      if (type.isA(aggregate.holder()) && aggregate.key() == null) {
        tallySlots[aggregate.index()] = orNew(inherited.tally().applyAsInt(aggregate));
      }
    }
  }

  /** A copy. */
  @SuppressWarnings("NullAway.Init") // It takes every field from the other.
  Shape(Shape other) {
    become(other);
  }

  private int orNew(int slot) {
    return slot >= 0 ? slot : size++;
  }

  private static int[] unassigned(int length) {
    int[] table = new int[length];
    Arrays.fill(table, -1);
    return table;
  }

  /** Makes it, and so all its objects, of a class of a later plan. */
  void continueAs(ClassDef later, Plan laterPlan, Continuity continuity, Undo undo) {
    Inherited inherited =
        new Inherited(
            field -> slotIn(slots, continuity.earlier(field)),
            field -> slotIn(referrerSlots, continuity.earlier(field)),
            aggregate -> {
              Aggregate old = continuity.earlier(aggregate);
              return old == null ? -1 : tallySlots[old.index()];
            });
    Shape next =
        new Shape(later, laterPlan, inherited, Slotted.FIRST_GENERAL, Math.max(size, dirtyUpTo));
    Shape before = new Shape(this);
    dirtyUpTo = next.size;
    undo.preserve(this, Shape::new, 0);
    undo.add(() -> become(before));
    become(next);
  }

  private static int slotIn(int[] table, @Nullable Field field) {
    return field == null ? -1 : table[field.index()];
  }

  private void become(Shape other) {
    type = other.type;
    plan = other.plan;
    derived = other.derived;
    isTransient = other.isTransient;
    stored = other.stored;
    attributes = other.attributes;
    incoming = other.incoming;
    slots = other.slots;
    referrerSlots = other.referrerSlots;
    tallySlots = other.tallySlots;
    size = other.size;
    attributeSlots = other.attributeSlots;
  }

  /** An attribute of its class, which a row may hold as an earlier schema had it. */
  Field present(Field field) {
    return holds(plan.fields(), field.index(), field)
        ? field
        : ((Attribute) requireNonNull(type.member(field.name()))).field();
  }

  /** The same for a rule, which may be of a class that the object has left. */
  public Reaction present(Reaction rule) {
    return holds(plan.schema().rules(), rule.index(), rule)
        ? rule
        : plan.schema().ruleNamed(rule.fullName()) instanceof Reaction later ? later : rule;
  }

  private static <T> boolean holds(List<T> numbered, int index, T part) {
    return index < numbered.size() && numbered.get(index) == part;
  }

  public ClassDef type() {
    return type;
  }

  public boolean isTransient() {
    return isTransient;
  }

  public boolean has(Field field) {
    return slots[field.index()] >= 0;
  }

  /** Its attributes, then the derived and hidden fields that it keeps. */
  public List<Field> stored() {
    return stored;
  }

  /** The derived and hidden fields that it keeps. */
  public Field[] derived() {
    return derived;
  }

  public List<Field> attributes() {
    return attributes;
  }

  /** The attributes, of any class, that can refer to its objects. Mirrors are left out. */
  public List<Field> incoming() {
    return incoming;
  }
}
