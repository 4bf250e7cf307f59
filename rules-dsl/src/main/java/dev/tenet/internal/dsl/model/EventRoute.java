package dev.tenet.internal.dsl.model;

import java.util.List;

/**
 * The way from the object that {@code self} means to the object that an event occurs on.
 *
 * @param steps references and collections of objects; none if the two objects are one
 */
public record EventRoute(ClassDef start, List<Attribute> steps) {
  public static EventRoute at(ClassDef type) {
    return new EventRoute(type, List.of());
  }

  public boolean isDirect() {
    return steps.isEmpty();
  }

  /** The class that so many steps lead to. */
  public ClassDef after(int count) {
    return count == 0 ? start : (ClassDef) steps.get(count - 1).field().type().elementOrSelf();
  }

  public ClassDef end() {
    return after(steps.size());
  }
}
