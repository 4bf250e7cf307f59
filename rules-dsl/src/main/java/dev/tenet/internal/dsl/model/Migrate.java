package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The checked {@code migrate} of one version.
 *
 * @param renamedValues by the name of an earlier enum, its values to their new names
 * @param drops the names, in the earlier schema, of what may be lost
 */
public record Migrate(
    List<Setting> settings,
    Map<String, Map<String, String>> renamedValues,
    Set<String> drops,
    List<Stmt> block) {
  public static final Migrate NONE = new Migrate(List.of(), Map.of(), Set.of(), List.of());

  /** What starts the name of a type as {@code before} shows it. */
  public static final String EARLIER = "the earlier ";

  /**
   * One entry of {@code set}, for the objects of exactly one class.
   *
   * @param name as written
   * @param inputs the object twice, as {@code self} and {@code before}, and what {@link Op#EARLIER}
   *     reads from
   * @param reads the properties that it reads straight from {@code before}
   */
  public record Setting(
      String name,
      ClassDef type,
      Field field,
      List<Variable> inputs,
      Expr value,
      List<String> reads,
      Span span) {}

  /** The name that a type has in the schema that declares it. */
  public static String declaredName(Type type) {
    String name = type.toString();
    return name.startsWith(EARLIER) ? name.substring(EARLIER.length()) : name;
  }
}
