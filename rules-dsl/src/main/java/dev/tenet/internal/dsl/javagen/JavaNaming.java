package dev.tenet.internal.dsl.javagen;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;

/**
 * What the parts of a schema are called in Java. A name that Java cannot take gains a trailing
 * {@code _}.
 */
public final class JavaNaming {
  /** These would hide the packages that qualified names start with, or cannot name a type. */
  private static final Set<String> NO_TYPE =
      Set.of("java", "dev", "org", "var", "yield", "record", "sealed", "permits");

  private static final Set<String> INHERITED =
      Set.of(
          "entity",
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private final SchemaModel schema;
  private final Map<String, String> types = new LinkedHashMap<>();
  private final Map<String, String> properties = new HashMap<>();
  private final Map<String, String> methods = new HashMap<>();
  private final Map<String, String> triggers = new HashMap<>();
  private final Map<String, String> taskVerbs = new HashMap<>();
  private final Set<String> takenMethods = new HashSet<>(INHERITED);
  private final String support;
  private final String tasks;

  public JavaNaming(SchemaModel schema) {
    this(schema, new HashSet<>());
  }

  /** An empty {@code takenTypes} says by its equality which names of types clash. */
  JavaNaming(SchemaModel schema, Set<String> takenTypes) {
    this.schema = schema;
    for (String name : schema.types().keySet()) {
      String java = schema.javaNames().get(name);
      types.put(
          name,
          java != null
              ? java.replace('$', '.')
              : claim(NO_TYPE.contains(name) ? name + "_" : name, takenTypes));
    }
    support =
        claim(
            capitalized(schema.name().replaceAll("^\\P{L}+|\\P{javaJavaIdentifierPart}", ""))
                + "Types",
            takenTypes);
    tasks = claim(support.replaceFirst("Types_*$", "Tasks"), takenTypes);
    // One name has one meaning in all classes, since any two of them may be the parents of a third.
    Set<String> stems = new HashSet<>(Set.of("Class"));
    for (Property property : schema.declared(Property.class)) {
      String stem =
          properties.computeIfAbsent(
              property.name(),
              name -> claim(capitalized(name) + (INHERITED.contains(name) ? "_" : ""), stems));
      Stream.of("get", "is", "set", "addTo", "removeFrom")
          .forEach(prefix -> takenMethods.add(prefix + stem));
      if (property.field().type().isMap()) {
        takenMethods.add("putIn" + stem);
      }
    }
    schema.declared(Routine.class).stream()
        .filter(routine -> !routine.isFunction())
        .forEach(
            method -> methods.computeIfAbsent(method.name(), name -> claim(name, takenMethods)));
    schema.declared(Reaction.class).stream()
        .filter(Reaction::isTrigger)
        .forEach(
            trigger ->
                triggers.computeIfAbsent(
                    trigger.name(), name -> claim("activate" + capitalized(name), takenMethods)));
    for (Reaction task : schema.tasks()) {
      for (String verb : List.of("start", "cancel")) {
        taskVerbs.computeIfAbsent(
            verb + " " + task.name(),
            unused -> claim(verb + capitalized(task.name()), takenMethods));
      }
    }
  }

  /** The simple name of a class, struct or enum, or the full name of one that is not generated. */
  public String type(Type type) {
    return requireNonNull(types.get(type.toString()));
  }

  public String qualified(Type type) {
    return schema.isJava(type) ? type(type) : schema.javaPackage() + "." + type(type);
  }

  /** The simple name of the class that converts between entities and typed objects. */
  public String support() {
    return support;
  }

  /** The simple name of the class that has a record for the arguments of each task. */
  String tasks() {
    return tasks;
  }

  /** What follows {@code get} and {@code set}. */
  public String stem(Property property) {
    return requireNonNull(properties.get(property.name()));
  }

  public String method(Routine method) {
    return requireNonNull(methods.get(method.name()));
  }

  String activator(Reaction trigger) {
    return requireNonNull(triggers.get(trigger.name()));
  }

  /** The method that starts or cancels a task. */
  String taskMethod(String verb, Reaction task) {
    return requireNonNull(taskVerbs.get(verb + " " + task.name()));
  }

  /** The simple names of all generated top-level types. */
  Set<String> topLevel() {
    Set<String> names = new HashSet<>(types.values());
    names.add(support);
    return names;
  }

  /** A name for a method of the generator's own. Those of the schema come first. */
  String ownMethod(String wanted) {
    return claim(wanted, takenMethods);
  }

  /** Names for parameters or record components, in order. */
  public static List<String> variables(List<String> names) {
    Set<String> taken = new HashSet<>(INHERITED);
    taken.addAll(Set.of("tx", "java", "dev", "org"));
    return names.stream().map(name -> claim(name, taken)).toList();
  }

  /** The name that a record component stands for. */
  public static String unescaped(String variable) {
    String bare = variable.replaceFirst("_$", "");
    return !bare.isEmpty() && variables(List.of(bare)).contains(variable) ? bare : variable;
  }

  static String claim(String wanted, Set<String> taken) {
    String name = wanted;
    while (SourceVersion.isKeyword(name) || !taken.add(name)) {
      name += "_";
    }
    return name;
  }

  /** Claims a name in capitals for any text: {@code ON_HOLD} for {@code onHold}. */
  static String constant(String text, Set<String> taken) {
    return claim(
        text.replaceAll("(\\p{Ll})(\\p{Lu})", "$1_$2")
            .replaceAll("[^\\p{L}\\p{Nd}]", "_")
            .replaceFirst("^(?!\\p{L})", "_")
            .toUpperCase(Locale.ROOT),
        taken);
  }

  /** The Java literal of a text. */
  public static String literal(String text) {
    return text.chars()
        .mapToObj(
            c -> c < ' ' ? "\\%03o".formatted(c) : (c == '"' || c == '\\' ? "\\" : "") + (char) c)
        .collect(Collectors.joining("", "\"", "\""));
  }

  public static String capitalized(String name) {
    return name.isEmpty() ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
