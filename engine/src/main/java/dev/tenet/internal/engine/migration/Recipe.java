package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the objects of one earlier class are copied.
 *
 * @param leftBehind the earlier attributes that no new one takes
 */
record Recipe(ClassDef type, List<Transfer> transfers, List<Source> leftBehind) {
  /** An earlier property, with its names in {@code drop}. */
  record Source(Property property, List<String> names) {
    Source(ClassDef old, Property property) {
      this(property, Losses.names(old, property.name()));
    }

    Field field() {
      return property.field();
    }
  }

  /**
   * Where one attribute gets its value.
   *
   * @param fallback its default
   * @param asItIs whether the source's values need no fitting
   */
  record Transfer(Field field, @Nullable Source source, @Nullable Object fallback, boolean asItIs) {
    /** Whether it can be filled before the object exists, and loses nothing. */
    boolean isPlain() {
      return !field.type().hasRows()
          && !field.type().holdsObjects()
          && (source == null || (asItIs && !source.field().isDerived()));
    }
  }

  /**
   * An attribute that is {@code set} keeps its value until then only if that is sure to fit, so it
   * loses nothing.
   */
  static Recipe of(
      ClassDef old,
      ClassDef type,
      Txn tx,
      Renames renames,
      Conversions conversions,
      Set<Field> set) {
    List<Transfer> transfers = new ArrayList<>();
    Set<Field> used = new HashSet<>();
    for (Attribute attribute : type.members(Attribute.class)) {
      Field field = attribute.field();
      Property source = renames.source(old, attribute);
      Expression fallback = tx.program().compiled(type).defaults().get(field);
      boolean keeps = source != null && conversions.keeps(source.field().type(), field.type());
      if (source != null) {
        used.add(source.field());
      }
      transfers.add(
          new Transfer(
              field,
              source == null || (set.contains(field) && !keeps) ? null : new Source(old, source),
              fallback == null ? null : fallback.evaluate(tx),
              keeps && !field.type().holdsObjects()));
    }
    return new Recipe(
        type,
        transfers,
        old.members(Attribute.class).stream()
            .filter(attribute -> !used.contains(attribute.field()))
            .map(attribute -> new Source(old, attribute))
            .toList());
  }
}
