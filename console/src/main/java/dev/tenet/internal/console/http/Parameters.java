package dev.tenet.internal.console.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenet.ObjectRef;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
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
              .map(part -> tagged(part.getKey(), part.getValue().asText()))
              .orElseGet(() -> of(json));
      default -> null;
    };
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
