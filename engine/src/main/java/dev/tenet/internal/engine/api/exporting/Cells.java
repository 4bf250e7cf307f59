package dev.tenet.internal.engine.api.exporting;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tenet.internal.engine.api.importing.files.Formulas;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Spells text, numbers, truth values, lists and maps as CSV and as JSON. */
final class Cells {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Any delimiter, since a spreadsheet may split at another one than the comma. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\p{Cc}]|^['\\p{Z}]|\\p{Z}$");

  private Cells() {}

  static String csv(List<String> columns, Map<String, @Nullable Object> row) {
    // An import takes an unquoted copy of the header for a mistake.
    return columns.stream()
        .map(name -> csv(row.get(name), name.equals(row.get(name))))
        .collect(joining(","));
  }

  private static String csv(@Nullable Object value, boolean quoted) {
    if (value == null) {
      return "";
    }
    String text = value instanceof String own ? Formulas.guard(own) : json(value);
    return quoted || text.isEmpty() || NEEDS_QUOTES.matcher(text).find()
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }

  static String json(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(value, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> parts) {
      json.writeStartObject();
      for (Map.Entry<?, ?> part : parts.entrySet()) {
        json.writeFieldName(String.valueOf(part.getKey()));
        write(part.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof String text) {
      json.writeString(text);
    } else {
      json.writeRawValue(
          value instanceof BigDecimal number ? number.toPlainString() : String.valueOf(value));
    }
  }
}
