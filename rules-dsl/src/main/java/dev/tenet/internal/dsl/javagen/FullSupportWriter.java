package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Writes the conversions that the full style adds to the support class. */
final class FullSupportWriter {
  private FullSupportWriter() {}

  static void write(List<StructType> structs, FullFile out) {
    out.add(
        """

          static <T> T value(${java.lang.Object} value, ${java.lang.Class}<T> type) {
            return ${dev.tenet.Typed}.value(value, type);
          }

          @${java.lang.SuppressWarnings}("unchecked")
          static <T extends ${dev.tenet.TypedEntity}> ${dev.tenet.Ref}<T> ref(${java.lang.Object} value) {
            return value(value, ${dev.tenet.Ref}.class);
          }

          static <T> ${java.util.List}<T> objects(${java.lang.Object} found, ${java.lang.Class}<T> type) {
            return copyList(${dev.tenet.Typed}.list(found, ${java.lang.Object}.class), each -> object(each, type));
          }

          static <T> ${java.util.List}<T> copyList(${java.lang.Object} items, ${java.util.function.Function}<${java.lang.Object}, T> read) {
            return items == null ? ${java.util.List}.of() : ((${java.util.Collection}<?>) items).stream().map(read).toList();
          }

          static <T> ${java.util.Set}<T> copySet(${java.lang.Object} items, ${java.util.function.Function}<${java.lang.Object}, T> read) {
            return ${java.util.Collections}.unmodifiableSet(new ${java.util.LinkedHashSet}<>(copyList(items, read)));
          }

          static <K, T> ${java.util.Map}<K, T> copyMap(${java.lang.Object} entries, ${java.util.function.Function}<${java.lang.Object}, K> readKey, ${java.util.function.Function}<${java.lang.Object}, T> read) {
            return entries == null ? ${java.util.Map}.of() : map(entries, readKey, read);
          }

          static ${java.util.Map}<${java.lang.String}, ${java.lang.Object}> parts(${java.lang.Object}... namesAndValues) {
            ${java.util.Map}<${java.lang.String}, ${java.lang.Object}> parts = new ${java.util.LinkedHashMap}<>();
            for (int i = 0; i < namesAndValues.length; i += 2) {
              parts.put((${java.lang.String}) namesAndValues[i], namesAndValues[i + 1]);
            }
            return parts;
          }
        """);
    for (StructType struct : structs) {
      if (struct.holdsObjects()) {
        reader(struct, out.reader(struct), out.type(struct), out::read, out);
      }
      reader(struct, out.detacher(struct), out.detachedType(struct), out::detach, out);
    }
  }

  private static void reader(
      StructType struct,
      String method,
      String javaType,
      BiFunction<Type, String, String> read,
      FullFile out) {
    out.add(
        """

          static %1$s %2$s(${java.lang.Object} value) {
            ${java.util.Map}<?, ?> parts = (${java.util.Map}<?, ?>) value;
            return parts == null ? null : new %1$s(%3$s);
          }
        """,
        javaType,
        method,
        FullFile.lines(
            8,
            IntStream.range(0, struct.names().size())
                .mapToObj(
                    i ->
                        read.apply(
                            struct.types().get(i),
                            "parts.get(\"" + struct.names().get(i) + "\")"))));
  }
}
