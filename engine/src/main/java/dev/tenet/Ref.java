package dev.tenet;

/**
 * Names an object of a generated class outside any transaction. Two are equal if they name the same
 * object, even if its key has changed in between.
 *
 * @param className the object's own class, which may extend {@code T}
 * @param label as in {@link ObjectRef}
 */
@SuppressWarnings(
    "UnusedTypeParameter") // It lets the compiler refuse a reference to another class.
public record Ref<T extends TypedEntity>(String className, long id, String label)
    implements TypedValue {
  @Override
  public ObjectRef untyped() {
    return new ObjectRef(className, id, label);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Ref<?> ref && ref.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return label;
  }
}
