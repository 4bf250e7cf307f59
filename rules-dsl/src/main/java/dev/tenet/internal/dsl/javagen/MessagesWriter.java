package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.Emissions;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes a record for the fields of each message. */
final class MessagesWriter {
  private MessagesWriter() {}

  /** The fields of each message, by its name: all that any {@code emit} of that name has. */
  static Map<String, StructType> fields(SchemaModel schema) {
    Map<String, StructType> messages = new TreeMap<>();
    Emissions.of(schema, MessagesWriter::common)
        .forEach((name, parts) -> messages.put(name, StructType.record(parts)));
    return messages;
  }

  private static Type common(Type a, Type b) {
    Type joined = Types.join(a, b);
    // A record converts to a map, but a message has it as it was written.
    boolean recordAndMap =
        a.isMap() != b.isMap() && (a instanceof StructType || b instanceof StructType);
    return joined == null || recordAndMap || a == Scalar.UNKNOWN ? Scalar.UNKNOWN : joined;
  }

  static void write(Map<String, StructType> messages, FullFile out) {
    out.add(
        """
        /** The messages that the schema emits. */
        public final class %1$s {
          private %1$s() {}
        """,
        out.names.messages);
    Set<String> taken = out.names.topLevel();
    messages.forEach(
        (name, fields) ->
            write(
                name,
                JavaNaming.claim(JavaNaming.capitalized(name) + "Message", taken),
                fields,
                out));
    out.add("}\n");
  }

  private static void write(String message, String name, StructType fields, FullFile out) {
    List<String> parts = out.names.components(fields.names(), Set.of("NAME"));
    out.add(
        """

          /** The fields of {@code %1$s}. */
          public record %2$s(%3$s) {
            /** The name of the message. */
            public static final ${java.lang.String} NAME = "%1$s";

            /** The fields of a message that has this name. */
            public static %2$s of(${dev.tenet.Message} message) {
              if (!message.name().equals(NAME)) {
                throw new ${java.lang.IllegalArgumentException}("the message is " + message.name() + ", not " + NAME);
              }
              return new %2$s(%4$s);
            }

            /** Gives the message a handler. */
            public static ${dev.tenet.Tenet}.Builder on(
                ${dev.tenet.Tenet}.Builder builder, ${java.util.function.BiConsumer}<%2$s, ${dev.tenet.Message}> handler) {
              return builder.onMessage(NAME, message -> handler.accept(of(message), message));
            }
          }
        """,
        message,
        name,
        FullFile.lines(
            6,
            IntStream.range(0, parts.size())
                .mapToObj(i -> out.nullableDetached(fields.types().get(i)) + " " + parts.get(i))),
        FullFile.lines(
            10,
            IntStream.range(0, parts.size())
                .mapToObj(
                    i ->
                        out.detach(
                            fields.types().get(i),
                            "message.fields().get(\"" + fields.names().get(i) + "\")"))));
  }
}
