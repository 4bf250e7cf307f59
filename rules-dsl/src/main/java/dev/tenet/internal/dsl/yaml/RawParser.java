package dev.tenet.internal.dsl.yaml;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Jackson's parser, opened up: its tokens hide a scalar's style, anchor and exact extent. */
final class RawParser extends YAMLParser {
  private RawParser(IOContext context, Reader reader) {
    super(context, 0, 0, unlimited(), null, reader);
  }

  static RawParser over(String text) throws IOException {
    YAMLFactory factory =
        new YAMLFactory() {
          @Override
          protected YAMLParser _createParser(Reader reader, IOContext context) {
            return new RawParser(context, reader);
          }
        };
    return (RawParser) factory.createParser(new StringReader(text));
  }

  /** The event behind the current token. */
  Event event() {
    return _lastEvent;
  }

  /** Jackson would read what looks like a number, and fail on text such as {@code 0_}. */
  @Override
  protected JsonToken _decodeScalar(ScalarEvent scalar) {
    return JsonToken.VALUE_STRING;
  }

  private static LoaderOptions unlimited() {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    return options;
  }
}
