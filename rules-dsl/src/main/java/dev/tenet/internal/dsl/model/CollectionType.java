package dev.tenet.internal.dsl.model;

import java.util.List;

/** A set or a list. */
public record CollectionType(boolean set, Type element) implements Type {
  public static CollectionType listOf(Type element) {
    return new CollectionType(false, element);
  }

  @Override
  public Type elementOrSelf() {
    return element;
  }

  @Override
  public boolean holdsObjects() {
    return element.holdsObjects();
  }

  @Override
  public List<ClassDef> referencedClasses() {
    return element.referencedClasses();
  }

  @Override
  public String toString() {
    return (set ? "set<" : "list<") + element + ">";
  }
}
