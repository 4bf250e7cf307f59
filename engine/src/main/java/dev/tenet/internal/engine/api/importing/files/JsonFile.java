package dev.tenet.internal.engine.api.importing.files;

import static dev.tenet.internal.engine.api.importing.files.BadInput.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objects of a JSON file: in an array, or one after another as in JSON Lines. */
public final class JsonFile implements RowSource {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(100)
                  .maxNumberLength(Datum.LONGEST_NUMBER)
                  .build())
          .build();

  private final JsonParser parser;
  private long line = 1;

  JsonFile(Reader reader) throws IOException {
    parser = FACTORY.createParser(reader);
  }

  /** Reads the JSON that a CSV cell holds. {@code example} shows what is expected. */
  public static Datum inCell(String text, String example) {
    String advice = quote(text) + " must be JSON, such as " + example;
    if (!text.stripLeading().startsWith(example.substring(0, 1))) {
      throw new BadInput(advice);
    }
    try (JsonParser json = FACTORY.createParser(text)) {
      json.nextToken();
      Datum value = value(json);
      if (json.nextToken() != null) {
        throw new BadInput(advice);
      }
      return value;
    } catch (IOException e) {
      throw new BadInput(advice);
    }
  }

  @Override
  public Datum.@Nullable Parts next() throws IOException {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.END_ARRAY
          || (token == JsonToken.START_ARRAY && parser.getParsingContext().getParent().inRoot())) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      line = parser.currentTokenLocation().getLineNr();
      if (value(parser) instanceof Datum.Parts row) {
        return row;
      }
      throw new BadInput("each row must be a JSON object, such as {\"name\": \"Ada\"}");
    } catch (JsonProcessingException e) {
      throw new UnreadableText(
          parser.currentLocation().getLineNr(),
          "this is not valid JSON, at column "
              + parser.currentLocation().getColumnNr()
              + ": "
              + explain(e));
    }
  }

  private static Datum value(JsonParser json) throws IOException {
    List<Datum> values = new ArrayList<>();
    switch (json.currentToken()) {
      case START_ARRAY -> {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          values.add(value(json));
        }
        return new Datum.Items(values);
      }
      case START_OBJECT -> {
        List<String> names = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_OBJECT) {
          names.add(json.currentName());
          json.nextToken();
          values.add(value(json));
        }
        return new Datum.Parts(names, values);
      }
      case VALUE_NULL -> {
        return Datum.Cell.EMPTY;
      }
      case VALUE_STRING -> {
        return new Datum.Cell(json.getText(), Datum.Form.JSON_STRING);
      }
      default -> {
        return new Datum.Cell(json.getText(), Datum.Form.JSON_LITERAL);
      }
    }
  }

  /** Jackson's words, without its advice to programmers. */
  private static String explain(JsonProcessingException error) {
    String cause = error.getOriginalMessage();
    if (error instanceof JsonEOFException || cause.contains("end-of-input")) {
      return "the file ends too soon; it may have been cut off";
    }
    if (cause.contains("('`'")) {
      return "remove the lines with ```, which belong to Markdown";
    }
    if (cause.contains("comment")) {
      return "JSON has no comments";
    }
    if (cause.matches("(?s)Unexpected character \\('[]}]'.*")) {
      return "a value is missing, or there is a comma too many";
    }
    return cause
        .replaceAll("(?s): enable `.*|, from `[^`]*`| \\(for \\w+ starting at.*", "")
        .replaceAll("\\p{Cc}", "?");
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public @Nullable List<String> header() {
    return null;
  }

  @Override
  public char delimiter() {
    return 0;
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }
}
