package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.StructType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes the record of a struct, and the constants of an enum. */
final class ValueWriter {
  private ValueWriter() {}

  static void write(StructType struct, JavaNaming naming, JavaFile out) {
    List<String> parts = JavaNaming.variables(struct.names());
    out.add(
        """
        /** A value of the struct {@code %1$s}. */
        public record %2$s(%3$s) {
          /** The typed form of the map that an entity gives; null for null. */
          public static %2$s of(${java.lang.Object} value) {
            if (value == null) {
              return null;
            }
            ${java.util.Map}<?, ?> parts = (${java.util.Map}<?, ?>) value;
            return new %2$s(%4$s);
          }
        """,
        struct,
        naming.type(struct),
        IntStream.range(0, parts.size())
            .mapToObj(i -> out.nullable(struct.types().get(i)) + " " + parts.get(i))
            .collect(joining(", ")),
        IntStream.range(0, parts.size())
            .mapToObj(
                i ->
                    "\n        "
                        + out.read(
                            struct.types().get(i), "parts.get(\"" + struct.names().get(i) + "\")"))
            .collect(joining(",")));
    Set<String> taken = new HashSet<>(parts);
    taken.add("getClass");
    for (int i = 0; i < parts.size(); i++) {
      out.add(
          "\n  public %s %s() {\n    return %s;\n  }\n",
          out.nullable(struct.types().get(i)),
          JavaNaming.claim("get" + JavaNaming.capitalized(struct.names().get(i)), taken),
          parts.get(i));
    }
    out.add("}\n");
  }

  static void write(EnumType choices, JavaNaming naming, JavaFile out) {
    out.add(
        "/** The values of the enum {@code %s}, which are text in Java. */\npublic final class %s {\n",
        choices, naming.type(choices));
    Set<String> taken = new HashSet<>();
    for (String value : choices.values()) {
      out.add(
          "  public static final ${java.lang.String} %s = %s;\n",
          JavaNaming.constant(value, taken), JavaNaming.literal(value));
    }
    out.add("\n  private %s() {}\n}\n", naming.type(choices));
  }
}
