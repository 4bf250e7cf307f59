package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One source file while it is written. It imports what no type of the schema hides. */
sealed class JavaFile permits FullFile {
  private final SchemaModel schema;
  private final JavaNaming naming;
  private final Set<String> hidden;
  private final Set<String> imports = new TreeSet<>();
  private final StringBuilder body = new StringBuilder();

  JavaFile(SchemaModel schema, JavaNaming naming) {
    this(schema, naming, naming.topLevel());
  }

  JavaFile(SchemaModel schema, JavaNaming naming, Set<String> hidden) {
    this.schema = schema;
    this.naming = naming;
    this.hidden = hidden;
  }

  /**
   * Adds text in which {@code ${java.util.List}} stands for a type, and {@code %s} for each
   * argument.
   */
  void add(String template, Object... arguments) {
    body.append(
        String.format(
            Locale.ROOT,
            Pattern.compile("\\$\\{([\\w.]+)}")
                .matcher(template)
                .replaceAll(found -> use(found.group(1))),
            arguments));
  }

  /** A copy of the simple names that mean generated types. */
  Set<String> hidden() {
    return new HashSet<>(hidden);
  }

  String use(String qualified) {
    String simple = qualified.substring(qualified.lastIndexOf('.') + 1);
    if (hidden.contains(simple)) {
      return qualified;
    }
    if (!qualified.equals("java.lang." + simple)) {
      imports.add(qualified);
    }
    return simple;
  }

  /** The Java type of values, boxed. */
  String type(Type type) {
    if (type instanceof CollectionType collection) {
      return use(collection.set() ? "java.util.Set" : "java.util.List")
          + "<"
          + type(collection.element())
          + ">";
    }
    if (type instanceof MapType map) {
      return use("java.util.Map") + "<" + type(map.key()) + ", " + type(map.value()) + ">";
    }
    if (type instanceof Scalar scalar) {
      return use(
          switch (scalar) {
            case STRING -> "java.lang.String";
            case INT -> "java.lang.Long";
            case DECIMAL -> "java.math.BigDecimal";
            case DOUBLE -> "java.lang.Double";
            case BOOL -> "java.lang.Boolean";
            case DATE -> "java.time.LocalDate";
            case INSTANT -> "java.time.Instant";
            case DURATION -> "java.time.Duration";
            case ACTIVATION -> "dev.tenet.Activation";
            case OBJECT, NULL, NOTHING, UNKNOWN -> "java.lang.Object";
          });
    }
    return type instanceof EnumType && !schema.isJava(type)
        ? use("java.lang.String")
        : isRecord(type) ? use("java.util.Map") + "<?, ?>" : naming.type(type);
  }

  /** The same, marked as nullable unless it is a collection or a map. */
  String nullable(Type type) {
    return nullable(type, type(type));
  }

  String nullable(Type type, String name) {
    if (type.hasRows()) {
      return name;
    }
    int simple = name.lastIndexOf('.') + 1;
    return name.substring(0, simple)
        + "@"
        + use("org.jspecify.annotations.Nullable")
        + " "
        + name.substring(simple);
  }

  /** Whether the getter of an attribute promises a value. */
  boolean isAlwaysSet(ClassDef type, Attribute attribute) {
    return attribute.options().required() == Coupling.IMMEDIATE;
  }

  /** Names for parameters, in order. */
  List<String> variables(List<String> names) {
    return JavaNaming.variables(names);
  }

  /**
   * A parameter list. Numbers and truth values are primitive, so that {@code withdraw(5)} compiles.
   */
  String parameters(List<String> names, List<Type> types) {
    return IntStream.range(0, names.size())
        .mapToObj(
            i -> {
              Type type = types.get(i);
              return (type == Scalar.INT
                      ? "long"
                      : type == Scalar.DOUBLE
                          ? "double"
                          : type == Scalar.BOOL ? "boolean" : nullable(type))
                  + " "
                  + names.get(i);
            })
        .collect(joining(", "));
  }

  /** An expression that gives the typed form of an untyped value. */
  String read(Type type, String value) {
    return read(type, value, 0);
  }

  String read(Type type, String value, int depth) {
    if (type instanceof CollectionType collection) {
      // No name in a schema has a dollar sign.
      String item = "$item" + (depth == 0 ? "" : depth);
      return "%s.%s(%s, %s -> %s)"
          .formatted(
              naming.support(),
              collection.set() ? "set" : "list",
              value,
              item,
              read(collection.element(), item, depth + 1));
    }
    if (type instanceof MapType map) {
      String item = "$item" + (depth == 0 ? "" : depth);
      return isPlain(map.key()) && isPlain(map.value())
          ? "%s.<%s, %s>map(%s)"
              .formatted(naming.support(), type(map.key()), type(map.value()), value)
          : "%1$s.map(%2$s, %3$s -> %4$s, %3$s -> %5$s)"
              .formatted(
                  naming.support(),
                  value,
                  item,
                  read(map.key(), item, depth + 1),
                  read(map.value(), item, depth + 1));
    }
    if (schema.isJava(type)) {
      return "%s.value(%s, %s.class)".formatted(use("dev.tenet.Typed"), value, type(type));
    }
    return type instanceof ClassDef
        ? "%s.object(%s, %s.class)".formatted(naming.support(), value, type(type))
        : type instanceof StructType && !isRecord(type)
            ? "%s.of(%s)".formatted(type(type), value)
            : type(type).equals(use("java.lang.Object"))
                ? value
                : "(%s) %s".formatted(type(type), value);
  }

  /** Whether its values need no conversion. */
  boolean isPlain(Type type) {
    return type instanceof Scalar || (type instanceof EnumType && !schema.isJava(type));
  }

  private static boolean isRecord(Type type) {
    return type instanceof StructType struct && struct.name() == null;
  }

  String text() {
    return TypedSources.MARK
        + "\npackage "
        + schema.javaPackage()
        + ";\n\n"
        + imports.stream().map(name -> "import " + name + ";\n").collect(joining())
        + (imports.isEmpty() ? "" : "\n")
        + body;
  }
}
