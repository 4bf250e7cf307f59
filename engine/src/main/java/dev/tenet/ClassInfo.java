package dev.tenet;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a class of a schema has, inherited members first. Types are spelled as in a schema, such as
 * {@code set<Order>}.
 *
 * @param parents the classes that it extends directly
 * @param key the attributes that look-ups use, its own or inherited; empty if it has no key
 */
public record ClassInfo(
    String name,
    List<String> parents,
    boolean isAbstract,
    boolean isTransient,
    List<String> key,
    List<Attribute> attributes,
    List<Derived> derived,
    List<Signature> methods,
    List<Signature> triggers) {
  /**
   * An attribute.
   *
   * @param owner the class that declares it
   * @param required whether null is refused, as it is in a key
   * @param inverse the attribute on the other side of its relationship
   * @param choices the values of its enum type; empty for other types
   */
  public record Attribute(
      String name,
      String owner,
      String type,
      boolean required,
      boolean unique,
      @Nullable String inverse,
      List<String> choices) {}

  /**
   * A derived attribute.
   *
   * @param owner the class that declares it
   */
  public record Derived(String name, String owner, String type) {}

  /**
   * A method, trigger or task.
   *
   * @param owner the class that declares it
   * @param parameters their types by name, in order
   * @param returns null for a trigger, and for a method or task that gives nothing
   */
  public record Signature(
      String name, String owner, Map<String, String> parameters, @Nullable String returns) {}
}
