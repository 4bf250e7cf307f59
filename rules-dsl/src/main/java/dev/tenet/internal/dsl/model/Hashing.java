package dev.tenet.internal.dsl.model;

import java.util.List;
import java.util.Set;

/**
 * An index that finds objects by equal values. Unless {@code withNulls}, an object with a null
 * among its values is left out.
 */
public record Hashing(Set<ClassDef> classes, List<Field> fields, boolean withNulls) {
  public static Hashing of(ClassDef type, List<Field> fields, boolean withNulls) {
    return new Hashing(Set.copyOf(type.descendants()), fields, withNulls);
  }
}
