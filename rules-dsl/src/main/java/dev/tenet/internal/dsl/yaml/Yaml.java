package dev.tenet.internal.dsl.yaml;

import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A YAML node. Aliases and merge keys are already resolved. */
public sealed interface Yaml {
  Span span();

  /** What kind of node this is, for messages. */
  String kind();

  /** Text, which its reader interprets. It is {@code plain} unless quoted or a block. */
  record Scalar(Snippet snippet, boolean plain) implements Yaml {
    public String text() {
      return snippet.text();
    }

    public boolean isNull() {
      return plain && (text().isEmpty() || text().equals("~") || text().equals("null"));
    }

    @Override
    public Span span() {
      return snippet.whole();
    }

    @Override
    public String kind() {
      return isNull() ? "nothing" : "text";
    }
  }

  /** A list. */
  record Sequence(List<Yaml> items, Span span) implements Yaml {
    @Override
    public String kind() {
      return "a list";
    }
  }

  /** A mapping, in the order of the file. */
  record Mapping(Map<String, Entry> entries, Span span) implements Yaml {
    public @Nullable Yaml get(String key) {
      Entry entry = entries.get(key);
      return entry == null ? null : entry.value();
    }

    @Override
    public String kind() {
      return "a mapping";
    }
  }

  /** One key of a mapping, with its value. */
  record Entry(Scalar key, Yaml value) {
    public String name() {
      return key.text();
    }
  }
}
