package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Writes a Java enum for an enum, and records for a struct. */
final class FullValueWriter {
  private FullValueWriter() {}

  static void write(EnumType choices, FullFile out) {
    Set<String> taken = new HashSet<>();
    out.add(
        """
        /** The enum {@code %1$s}, in its declared order. */
        public enum %2$s implements ${dev.tenet.TypedValue} {%3$s;

          private final ${java.lang.String} text;

          %2$s(${java.lang.String} text) {
            this.text = text;
          }

          /** The value that the schema writes as this text. */
          public static %2$s of(${java.lang.String} text) {
            return %4$s.value(text, %2$s.class);
          }

          /** As the schema writes it. */
          public ${java.lang.String} text() {
            return text;
          }

          @${java.lang.Override}
          public ${java.lang.Object} untyped() {
            return text;
          }
        }
        """,
        choices,
        out.type(choices),
        FullFile.lines(
            2,
            choices.values().stream()
                .map(
                    value ->
                        JavaNaming.constant(value, taken) + "(" + JavaNaming.literal(value) + ")")),
        out.support);
  }

  static void write(StructType struct, FullFile out) {
    out.add("/** A value of {@code %s}. */\n", struct);
    out.add("%s", record(struct, out.type(struct), out::nullable, out.reader(struct), out));
    if (struct.holdsObjects()) {
      out.add(
          "\n  /** The same with a reference in place of each object, so that it outlives its transaction. */\n%s  }\n",
          record(
                  struct,
                  out.names.nested("Snapshot"),
                  out::nullableDetached,
                  out.detacher(struct),
                  out)
              .replaceAll("(?m)^(?=.)", "  "));
    }
    out.add("}\n");
  }

  /** All but its closing brace. */
  private static String record(
      StructType struct, String name, Function<Type, String> typeOf, String reader, FullFile out) {
    List<String> parts = out.names.components(struct.names(), Set.of("untyped"));
    return """
        public record %1$s(%2$s)
            implements %3$s {
          /** The typed form of the map that an entity or a query gives; null for null. */
          public static %1$s of(%4$s value) {
            return %5$s.%6$s(value);
          }

          @%7$s
          public %4$s untyped() {
            return %5$s.parts(%8$s);
          }
        """
        .formatted(
            name,
            FullFile.lines(
                4,
                IntStream.range(0, parts.size())
                    .mapToObj(i -> typeOf.apply(struct.types().get(i)) + " " + parts.get(i))),
            out.use("dev.tenet.TypedValue"),
            out.use("java.lang.Object"),
            out.support,
            reader,
            out.use("java.lang.Override"),
            FullFile.lines(
                8,
                IntStream.range(0, parts.size())
                    .mapToObj(i -> "\"" + struct.names().get(i) + "\", " + parts.get(i))));
  }
}
