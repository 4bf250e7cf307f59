package dev.tenet.internal.engine.javatypes;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.syntax.Names;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes mapped Java types as the YAML that a database keeps. */
public final class ShapeWriter {
  /** A larger number may well be a time, which would differ at each loading. */
  private static final long LARGEST_DEFAULT = 1_000_000_000;

  private final Mapping mapping;
  private final Map<Class<?>, JavaClass> classes = new HashMap<>();
  private final Map<JavaClass, Map<JavaField, String>> defaults = new HashMap<>();
  private final StringBuilder out = new StringBuilder();

  private ShapeWriter(Mapping mapping) {
    this.mapping = mapping;
    mapping.classes().forEach(each -> classes.put(each.type(), each));
  }

  public static String write(Mapping mapping) {
    return new ShapeWriter(mapping).text();
  }

  private String text() {
    out.append("# The shapes of Java classes, written by Tenet.\njava:\n");
    Map<String, Class<?>> names = new TreeMap<>(mapping.names());
    names.forEach((name, type) -> line(1, name, quoted(type.getName())));
    out.append("enums:\n");
    names.forEach(
        (name, type) -> {
          if (mapping.enums().contains(type) && !name.equals(type.getSimpleName() + "Fact")) {
            line(
                1,
                name,
                list(Stream.of(type.getEnumConstants()).map(each -> ((Enum<?>) each).name())));
          }
        });
    out.append("structs:\n");
    if (mapping.usesZonedTimes()) {
      line(1, Scalars.ZONED, "{at: instant, zone: string}");
    }
    for (JavaClass struct : mapping.structs()) {
      line(
          1,
          struct.name(),
          struct.fields().stream()
              .map(part -> quoted(part.name()) + ": " + quoted(part.codec().type()))
              .collect(joining(", ", "{", "}")));
    }
    out.append("classes:\n");
    mapping.classes().forEach(this::write);
    return out.toString();
  }

  private void write(JavaClass type) {
    line(1, type.name(), "");
    List<JavaClass> parents =
        type.kind() == JavaClass.Kind.VALUE ? List.of() : parents(type.type()).distinct().toList();
    if (!parents.isEmpty()) {
      line(2, "extends", list(parents.stream().map(JavaClass::name)));
    }
    if (type.isAbstract()) {
      line(2, "abstract", "true");
    } else if (type.kind() == JavaClass.Kind.VALUE) {
      line(2, "key", "value");
    }
    line(2, "attributes", "");
    JavaClass parent = classes.get(type.type().getSuperclass());
    for (JavaField field : type.fields()) {
      String initial = defaults(type).get(field);
      if (parent == null
          || !parent.fields().contains(field)
          || !Objects.equals(initial, defaults(parent).get(field))) {
        line(
            3,
            field.name(),
            "{type: "
                + quoted(field.codec().type())
                + (initial == null
                    ? ""
                    : ", default: " + initial + (field.isPrimitive() ? "" : ", required: false"))
                + "}");
      }
    }
  }

  /** The nearest that are mapped, on each way up. */
  private Stream<JavaClass> parents(Class<?> type) {
    return Stream.concat(
            Stream.<Class<?>>ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .flatMap(
            parent ->
                classes.containsKey(parent) ? Stream.of(classes.get(parent)) : parents(parent));
  }

  /** What a new instance has, so that {@code create} gives what {@code new} does. */
  private Map<JavaField, String> defaults(JavaClass type) {
    return defaults.computeIfAbsent(type, ShapeWriter::readDefaults);
  }

  private static Map<JavaField, String> readDefaults(JavaClass type) {
    List<Object> samples = samples(type);
    Map<JavaField, String> found = new HashMap<>();
    for (JavaField field : type.fields()) {
      String literal = samples.isEmpty() ? null : literal(field, field.get(samples.get(0)));
      // A counter or a random id differs between two instances.
      if (literal == null || !literal.equals(literal(field, field.get(samples.get(1))))) {
        literal = field.isPrimitive() ? literal(field, field.zero()) : null;
      }
      if (literal != null) {
        found.put(field, literal);
      }
    }
    return found;
  }

  private static List<Object> samples(JavaClass type) {
    return type.kind() == JavaClass.Kind.BEAN
            && !type.isAbstract()
            && type.allocator().runsConstructor()
        ? List.of(type.allocator().allocate(), type.allocator().allocate())
        : List.of();
  }

  private static @Nullable String literal(JavaField field, @Nullable Object value) {
    boolean plain =
        value instanceof Number number
            ? Math.abs(number.doubleValue()) < LARGEST_DEFAULT
            : value instanceof String
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Enum;
    Object stored = plain ? field.codec().toStored(value, Links.NONE) : null;
    return stored == null
        ? null
        : stored instanceof String text
            ? quoted(text)
            : stored instanceof Boolean
                ? stored.toString()
                : new BigDecimal(stored.toString()).toPlainString();
  }

  private void line(int depth, String key, String value) {
    out.append("  ".repeat(depth))
        .append(Names.isWord(key) ? key : quoted(key))
        .append(value.isEmpty() ? ":" : ": ")
        .append(value)
        .append('\n');
  }

  private static String list(Stream<String> names) {
    return names.map(ShapeWriter::quoted).collect(joining(", ", "[", "]"));
  }

  private static String quoted(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c == '"' || c == '\\'
                    ? "\\" + (char) c
                    : (c >= ' ' && c <= '~') || Character.isLetter(c)
                        ? Character.toString(c)
                        : "\\U%08x".formatted(c))
        .collect(joining("", "\"", "\""));
  }
}
