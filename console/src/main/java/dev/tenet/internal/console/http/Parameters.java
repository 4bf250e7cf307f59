package dev.tenet.internal.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.ObjectRef;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON as the language's values. A record with one part such as {@code $date} is a value that
 * JSON lacks.
 */
public final class Parameters {
  private Parameters() {}

  static Map<String, @Nullable Object> of(JsonNode record) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    record.properties().forEach(part -> values.put(part.getKey(), value(part.getValue())));
    return values;
  }

  static @Nullable Object value(JsonNode json) {
    return switch (json.getNodeType()) {
      case STRING -> json.textValue();
      case BOOLEAN -> json.booleanValue();
      case NUMBER ->
          json.isIntegralNumber() && json.canConvertToLong()
              ? (Object) json.longValue()
              : json.decimalValue();
      case ARRAY -> json.valueStream().map(Parameters::value).toList();
      case OBJECT ->
          json.propertyStream()
              .filter(part -> part.getKey().startsWith("$"))
              .findFirst()
              .map(
                  part ->
                      part.getKey().equals("$map")
                          ? map(part.getValue())
                          : tagged(part.getKey(), part.getValue().asText()))
              .orElseGet(() -> of(json));
      default -> null;
    };
  }

  /** For keys that cannot be the names of a JSON object. */
  private static Object map(JsonNode pairs) {
    Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (JsonNode pair : pairs.isArray() ? pairs : List.of(pairs)) {
      Object key = pair.isArray() && pair.size() == 2 ? value(pair.get(0)) : null;
      if (key == null || entries.containsKey(key)) {
        throw Rejection.badRequest(
            "'$map' takes a list of [key, value] pairs, whose keys differ and are not null");
      }
      entries.put(key, value(pair.get(1)));
    }
    return entries;
  }

  /** {@code what} names it in the error. */
  public static long number(String what, String text) {
    if (!text.matches("\\d{1,18}")) {
      throw Rejection.badRequest(what + " must be a whole number, but is '" + text + "'");
    }
    return Long.parseLong(text);
  }

  public static Duration duration(String text) {
    return (Duration) tagged("$duration", text);
  }

  private static Object tagged(String tag, String text) {
    try {
      return switch (tag) {
        case "$id" -> new ObjectRef("", number("'$id'", text), "object " + text);
        case "$date" -> LocalDate.parse(text);
        case "$instant" -> Instant.parse(text);
        case "$duration" -> Duration.parse(text);
        default ->
            throw Rejection.badRequest(
                "'" + tag + "' is no kind of value; use $id, $date, $instant or $duration");
      };
    } catch (DateTimeParseException e) {
      throw Rejection.badRequest("'" + text + "' is not an ISO 8601 " + tag.substring(1));
    }
  }
}
