package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where the objects of one class keep what. */
public final class Shape {
  private final ClassDef type;
  private final Field[] derived;
  private final boolean isTransient;
  private final List<Field> stored = new ArrayList<>();
  private final List<Field> attributes = new ArrayList<>();
  private final List<Field> incoming = new ArrayList<>();
  final int[] slots;
  final int[] referrerSlots;
  final int[] tallySlots;
  final int size;

  /** All attributes lie below this slot. */
  final int attributeSlots;

  Shape(ClassDef type, Plan plan) {
    this.type = type;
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
    int nextForNumber = 0;
    int next = Slotted.FIRST_GENERAL;
    for (Field field : stored) {
      boolean packs = field.type() == Scalar.INT || field.type() == Scalar.DECIMAL;
      slots[field.index()] =
          packs && nextForNumber < Slotted.FIRST_GENERAL ? nextForNumber++ : next++;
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
                  : next++;
        }
      }
    }
    for (Aggregate aggregate : plan.aggregates()) {
      if (type.isA(aggregate.holder()) && aggregate.key() == null) {
        tallySlots[aggregate.index()] = next++;
      }
    }
    size = next;
  }

  private static int[] unassigned(int length) {
    int[] table = new int[length];
    Arrays.fill(table, -1);
    return table;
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
