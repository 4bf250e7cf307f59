package dev.tenet.internal.console.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON object in a request. A misspelled field is an error, or a dry run could commit. */
public final class Body {
  private static final int DEEPEST = 64;
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .build())
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .build();

  private final JsonNode fields;

  private Body(JsonNode fields) {
    this.fields = fields;
  }

  static Body parse(byte[] bytes, List<String> known) {
    JsonNode fields = read(bytes);
    if (!fields.isObject()) {
      throw Rejection.badRequest("the body must be a JSON object with '" + known.get(0) + "'");
    }
    for (Map.Entry<String, JsonNode> field : fields.properties()) {
      if (!known.contains(field.getKey())) {
        throw Rejection.badRequest(
            "the body has the unknown field '"
                + field.getKey()
                + "'; it may have "
                + String.join(", ", known));
      }
    }
    return new Body(fields);
  }

  private static JsonNode read(byte[] bytes) {
    try {
      return MAPPER.readTree(bytes);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      // After its first clause, Jackson's message is about its own classes and settings.
      throw Rejection.badRequest(
          "the body is not valid JSON"
              + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr())
              + ": "
              + e.getOriginalMessage().split(": | \\(", 2)[0]);
    } catch (IOException | NumberFormatException e) {
      throw Rejection.badRequest("the body is not valid JSON: " + e.getMessage());
    }
  }

  public String text(String name) {
    if (!fields.path(name).isTextual()) {
      throw Rejection.badRequest("the body needs '" + name + "', as text");
    }
    return fields.path(name).textValue();
  }

  public boolean flag(String name) {
    if (fields.has(name) && !fields.path(name).isBoolean()) {
      throw Rejection.badRequest("'" + name + "' must be true or false");
    }
    return fields.path(name).booleanValue();
  }

  /** Empty if it is missing. */
  public List<String> texts(String name) {
    JsonNode texts = fields.path(name);
    if (fields.has(name)
        && (!texts.isArray() || !texts.valueStream().allMatch(JsonNode::isTextual))) {
      throw Rejection.badRequest("'" + name + "' must be a list of texts");
    }
    return texts.valueStream().map(JsonNode::textValue).toList();
  }

  public long number(String name, long fallback, long least, long most) {
    long number =
        fields.has(name)
            ? Parameters.number("'" + name + "'", fields.path(name).toString())
            : fallback;
    if (number < least || number > most) {
      throw Rejection.badRequest(
          "'"
              + name
              + "' must be from "
              + least
              + " to "
              + most
              + (fields.has(name) ? ", but is " + number : ", but is missing"));
    }
    return number;
  }

  /** Any value of the language; null if it is missing. */
  public @Nullable Object value(String name) {
    return Parameters.value(fields.path(name));
  }

  public List<Long> ids(String name) {
    JsonNode ids = fields.path(name);
    if (!ids.isArray()) {
      throw Rejection.badRequest("the body needs '" + name + "', as a list");
    }
    return ids.valueStream()
        .map(id -> Parameters.number("each of '" + name + "'", id.toString()))
        .toList();
  }

  public Map<String, @Nullable Object> parameters() {
    JsonNode parameters = fields.path("parameters");
    if (fields.hasNonNull("parameters") && !parameters.isObject()) {
      throw Rejection.badRequest("'parameters' must be an object");
    }
    return Parameters.of(parameters);
  }

  /** The parameters as JSON that does not depend on spacing, escapes or the order of names. */
  public String canonicalParameters() {
    try {
      return fields.hasNonNull("parameters")
          ? MAPPER.writeValueAsString(fields.path("parameters"))
          : "{}";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
