package dev.tenet.internal.dsl.model;

import java.util.List;

/** Values by key, in the order in which the keys were added. */
public record MapType(Type key, Type value) implements Type {
  /** The names of an entry's parts. */
  public static final List<String> PARTS = List.of("key", "value");

  /** What an event of the map gives. */
  public StructType entry() {
    return new StructType(null, PARTS, List.of(key, value));
  }

  @Override
  public Type itemOrSelf() {
    return value;
  }

  @Override
  public boolean holdsObjects() {
    return key.holdsObjects() || value.holdsObjects();
  }

  @Override
  public List<ClassDef> referencedClasses() {
    return entry().referencedClasses();
  }

  @Override
  public String toString() {
    return "map<" + key + ", " + value + ">";
  }
}
