package dev.tenet.internal.kafka.node;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.tenet.Message;
import dev.tenet.Partitions;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.session.Remote;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Commands and messages as the JSON of the topics. */
final class StreamJson {
  private static final List<String> FIELDS =
      List.of("class", "key", "method", "arguments", "create");

  private static final ObjectMapper JSON =
      JsonMapper.builder(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(64).build())
                  .build())
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.USE_LONG_FOR_INTS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private StreamJson() {}

  /** Throws {@link IllegalArgumentException} with the cause if it is no command. */
  static Partitions.Command command(byte @Nullable [] bytes) {
    try {
      return command(bytes == null ? null : JSON.readValue(bytes, Object.class));
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new IllegalArgumentException(
          "it is not JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + e.getOriginalMessage(),
          e);
    } catch (IOException e) {
      throw new IllegalArgumentException("it is not JSON: " + e.getMessage(), e);
    }
  }

  private static Partitions.Command command(@Nullable Object json) {
    if (!(json instanceof Map<?, ?> fields)) {
      throw new IllegalArgumentException(
          "a command is a JSON object with 'class', 'key', 'method' and 'arguments'");
    }
    fields.keySet().stream()
        .filter(name -> !FIELDS.contains(String.valueOf(name)))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(
                  "a command has no field '" + name + "'; it takes " + String.join(", ", FIELDS));
            });
    Object key = field(fields, "key", Object.class, "a value, or a list of them", null);
    Map<String, @Nullable Object> arguments = new LinkedHashMap<>();
    Map<?, ?> given = field(fields, "arguments", Map.class, "an object", Map.of());
    given.forEach((name, value) -> arguments.put(String.valueOf(name), value));
    return new Partitions.Command(
        field(fields, "class", String.class, "text", null),
        key instanceof List<?> several ? new ArrayList<>(several) : List.of(key),
        field(fields, "method", String.class, "text", null),
        arguments,
        field(fields, "create", Boolean.class, "true or false", false));
  }

  private static <T> T field(
      Map<?, ?> fields, String name, Class<T> type, String kind, @Nullable T fallback) {
    Object value = fields.get(name) == null ? fallback : fields.get(name);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException("a command's '" + name + "' must be " + kind);
    }
    return type.cast(value);
  }

  static byte[] of(Partitions.Command command) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("class", command.className());
    fields.put("key", Remote.plain(command.key()));
    fields.put("method", command.method());
    fields.put("arguments", Remote.plain(command.arguments()));
    fields.put("create", command.creates());
    return of(fields);
  }

  static byte[] of(Message message, int partition) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("partition", partition);
    fields.put("id", message.id());
    fields.put("name", message.name());
    fields.put("time", message.time());
    fields.put("fields", message.fields());
    return of(fields);
  }

  static byte[] of(Map<String, @Nullable Object> fields) {
    try {
      return JSON.writeValueAsBytes(plain(fields));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "it cannot be written as JSON: " + e.getOriginalMessage(), e);
    }
  }

  /** What JSON has no type for becomes text, as it does over HTTP. */
  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().map(StreamJson::plain).toList();
    }
    if (value instanceof Map<?, ?> parts) {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      parts.forEach((name, part) -> copy.put(String.valueOf(plain(name)), plain(part)));
      return copy;
    }
    // Jackson itself writes no more than 9,999 places.
    if (value instanceof BigDecimal number) {
      return new RawValue(number.toPlainString());
    }
    if (value instanceof Duration duration) {
      return Durations.format(duration);
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? value
        : value.toString();
  }
}
