package dev.tenet.internal.engine.session.verify;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.program.Invariant;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks references, the two sides of relationships, sets, keys, {@code required} and {@code
 * unique}.
 */
record Links(Program program, ObjectTable objects, Consumer<String> difference) {
  void check() {
    for (Instance object : objects.all()) {
      object.shape().attributes().forEach(field -> check(object, field));
      for (Invariant invariant : program.invariants().of(object.type())) {
        if (invariant.isBroken(object, objects)) {
          difference.accept(object + " breaks " + invariant.name());
        }
      }
    }
  }

  private void check(Instance object, Field field) {
    Object value = object.get(field);
    if (field.type() instanceof CollectionType type
        && type.set()
        && value instanceof Collection<?> items
        && Values.distinct(items).size() < items.size()) {
      difference.accept(object + "." + field + " is a set, but has repeats");
    }
    Field side = field.inverse();
    Values.objectsIn(
        value,
        Instance.class,
        partner -> {
          if (!partner.exists()) {
            difference.accept(
                object + "." + field + " refers to " + partner + ", which does not exist");
          } else if (side != null
              && partner.shape().has(side)
              && object.type().isA((ClassDef) side.type().elementOrSelf())
              && !holds(partner.get(side), object)) {
            difference.accept(
                object + "." + field + " has " + partner + ", but " + partner + "." + side
                    + " lacks " + object);
          }
        });
  }

  private static boolean holds(@Nullable Object value, Instance object) {
    return value instanceof Collection<?> items ? items.contains(object) : object.equals(value);
  }
}
