package dev.tenet.internal.dsl.model;

import java.util.List;

/** The type of a value. {@code toString} gives it as a schema spells it. */
public sealed interface Type
    permits Scalar, EnumType, StructType, CollectionType, MapType, ClassDef {
  default boolean isNumber() {
    return this == Scalar.INT || this == Scalar.DECIMAL || this == Scalar.DOUBLE;
  }

  default boolean isObject() {
    return this instanceof ClassDef || this == Scalar.OBJECT;
  }

  default boolean isCollection() {
    return this instanceof CollectionType;
  }

  default boolean isMap() {
    return this instanceof MapType;
  }

  /** Whether it is a collection or a map: never null, and as an attribute, stored row by row. */
  default boolean hasRows() {
    return isCollection() || isMap();
  }

  /** The value type of a map, or else {@link #elementOrSelf}. */
  default Type itemOrSelf() {
    return elementOrSelf();
  }

  /** The element type of a collection, or else this type. */
  default Type elementOrSelf() {
    return this;
  }

  /** Whether a value can contain an object, at any depth. */
  default boolean holdsObjects() {
    return isObject();
  }

  /** The classes that a value refers to, at any depth. */
  default List<ClassDef> referencedClasses() {
    return List.of();
  }
}
