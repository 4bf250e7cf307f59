package dev.tenet.internal.dsl.yaml;

import com.fasterxml.jackson.core.io.IOContext;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.events.Event;

/** Jackson's parser, opened up: its tokens hide a scalar's style, anchor and exact extent. */
final class EventParser extends YAMLParser {
  private EventParser(IOContext context, Reader reader) {
    super(context, 0, 0, unlimited(), null, reader);
  }

  static EventParser over(String text) throws IOException {
    YAMLFactory factory =
        new YAMLFactory() {
          @Override
          protected YAMLParser _createParser(Reader reader, IOContext context) {
            return new EventParser(context, reader);
          }
        };
    return (EventParser) factory.createParser(new StringReader(text));
  }

  /** The event behind the current token. */
  Event event() {
    return _lastEvent;
  }

  private static LoaderOptions unlimited() {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    return options;
  }
}
