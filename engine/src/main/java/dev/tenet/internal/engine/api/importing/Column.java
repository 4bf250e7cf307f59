package dev.tenet.internal.engine.api.importing;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.api.importing.cells.ValueReader;

/**
 * A column of a file, matched to an attribute or a derived attribute.
 *
 * @param index its place among the cells of a row
 * @param header its name as the file spells it
 */
record Column(int index, String header, Property property, ValueReader reader) {
  Field field() {
    return property.field();
  }

  /** Whether an empty cell stands for the default or initial value rather than for null. */
  boolean defaultsWhenEmpty() {
    return property instanceof Attribute attribute
        && attribute.options().required() != null
        && (attribute.options().defaultValue() != null || attribute.options().initial() != null);
  }

  /** Whether a row of the other class can say something else about the same link. */
  boolean isContestable() {
    return field().inverse() != null;
  }
}
