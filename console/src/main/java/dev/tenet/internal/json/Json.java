package dev.tenet.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tenet.ObjectRef;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes values as JSON. Decimals keep every digit, and what JSON has no type for becomes text. */
public final class Json {
  /** How an object is written. */
  public enum Refs {
    /** As the text that names it. */
    NAMED,
    /** As a record with its id, for a client that follows references. */
    LINKED
  }

  private static final JsonFactory FACTORY = new JsonFactory();

  private Json() {}

  /** One line of JSON. */
  public static String of(@Nullable Object value) {
    StringWriter text = new StringWriter();
    write(value, Refs.NAMED, text);
    return text.toString();
  }

  public static void write(@Nullable Object value, Refs refs, Writer out) {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(value, refs, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(@Nullable Object value, Refs refs, JsonGenerator json)
      throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Double real) {
      json.writeNumber(real);
    } else if (value instanceof Number) {
      json.writeNumber(ValueText.of(value));
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, refs, json);
      }
      json.writeEndArray();
    } else if (value instanceof JsonObject object) {
      write(object.fields(), refs, json);
    } else if (value instanceof Map<?, ?> parts) {
      json.writeStartObject();
      for (Map.Entry<?, ?> part : parts.entrySet()) {
        json.writeFieldName(String.valueOf(part.getKey()));
        write(part.getValue(), refs, json);
      }
      json.writeEndObject();
    } else if (value instanceof ObjectRef object && refs == Refs.LINKED) {
      write(
          new JsonObject()
              .with("$id", object.id())
              .with("class", object.className())
              .with("label", object.label()),
          refs,
          json);
    } else {
      json.writeString(ValueText.of(value));
    }
  }
}
