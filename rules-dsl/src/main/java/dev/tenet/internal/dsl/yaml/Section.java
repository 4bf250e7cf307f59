package dev.tenet.internal.dsl.yaml;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mapping, read key by key. A value of the wrong shape is reported and then treated as absent, so
 * that reading goes on.
 */
public final class Section {
  private final Map<String, Yaml.Entry> entries;
  private final Problems problems;

  private Section(Map<String, Yaml.Entry> entries, Problems problems) {
    this.entries = entries;
    this.problems = problems;
  }

  /** Reads a mapping that may have only the given keys and a description. */
  public static Section of(@Nullable Yaml node, String what, List<String> keys, Problems problems) {
    Map<String, Yaml.Entry> entries = entriesOf(node, what, problems);
    for (Yaml.Entry entry : entries.values()) {
      if (!keys.contains(entry.name()) && !entry.name().equals("description")) {
        boolean splitAtComma =
            entry.value() instanceof Yaml.Scalar value
                && value.text().isEmpty()
                && !entry.name().matches("\\w+");
        problems.add(
            entry.key().span(),
            what + " has no key '" + entry.name() + "'",
            splitAtComma
                ? "inside { }, a comma ends the value; put the whole value in double quotes"
                : Suggestions.hint(entry.name(), keys));
      }
    }
    return new Section(entries, problems);
  }

  /** Like {@link #of}, but plain text stands for a mapping with {@code shortKey} alone. */
  public static Section of(
      Yaml node, String shortKey, String what, List<String> keys, Problems problems) {
    if (node instanceof Yaml.Scalar scalar) {
      return new Section(Map.of(shortKey, new Yaml.Entry(scalar, scalar)), problems);
    }
    if (node instanceof Yaml.Sequence) {
      problems.add(
          node.span(),
          what + " is text or a mapping, not a list",
          "YAML reads a leading '[' as a list; put the expression in double quotes");
      return new Section(Map.of(), problems);
    }
    return of(node, what, keys, problems);
  }

  /** The entries of a mapping, whatever their keys. */
  public static Map<String, Yaml.Entry> entriesOf(
      @Nullable Yaml node, String what, Problems problems) {
    if (node instanceof Yaml.Mapping mapping) {
      return mapping.entries();
    }
    if (node != null && !(node instanceof Yaml.Scalar scalar && scalar.isNull())) {
      problems.add(
          node.span(),
          what + " must be a mapping, but this is " + node.kind(),
          "write 'name: value' pairs, with a space after each colon");
    }
    return Map.of();
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  public @Nullable Yaml get(String key) {
    Yaml.Entry entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  /** The place of a key that is present. */
  public Span keySpan(String key) {
    return requireNonNull(entries.get(key)).key().span();
  }

  /** The named things under a key. */
  public Collection<Yaml.Entry> entries(String key) {
    return entriesOf(get(key), "'" + key + "'", problems).values();
  }

  public Yaml.@Nullable Scalar scalar(String key) {
    Yaml node = get(key);
    return node == null ? null : asScalar(key, node);
  }

  public @Nullable String text(String key) {
    Yaml.Scalar scalar = scalar(key);
    return scalar == null ? null : scalar.text();
  }

  /** One text or a list of them. */
  public List<Yaml.Scalar> scalars(String key) {
    Yaml node = get(key);
    if (node == null || (node instanceof Yaml.Scalar scalar && scalar.isNull())) {
      return List.of();
    }
    List<Yaml> items = node instanceof Yaml.Sequence sequence ? sequence.items() : List.of(node);
    return items.stream().flatMap(item -> Stream.ofNullable(asScalar(key, item))).toList();
  }

  /** One of the given words, or {@code fallback}. */
  public String word(String key, List<String> words, String fallback) {
    Yaml.Scalar scalar = scalar(key);
    if (scalar == null) {
      return fallback;
    }
    // YAML itself has three spellings of each.
    String word =
        scalar.text().matches("True|TRUE|False|FALSE")
            ? scalar.text().toLowerCase(Locale.ROOT)
            : scalar.text();
    if (!words.contains(word)) {
      problems.add(
          scalar.span(),
          "'" + key + "' cannot be '" + scalar.text() + "'",
          Suggestions.hint(scalar.text(), words));
      return fallback;
    }
    return word;
  }

  /** The constant whose lower-case name is given, or {@code fallback}. */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    Class<E> type = fallback.getDeclaringClass();
    List<String> words =
        Stream.of(type.getEnumConstants()).map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    return Enum.valueOf(type, word(key, words, fallback.name()).toUpperCase(Locale.ROOT));
  }

  public boolean flag(String key) {
    return word(key, List.of("true", "false"), "false").equals("true");
  }

  public int integer(String key, int fallback) {
    Yaml.Scalar scalar = scalar(key);
    try {
      return scalar == null ? fallback : Integer.parseInt(scalar.text());
    } catch (NumberFormatException e) {
      problems.add(
          requireNonNull(scalar).span(),
          "'" + key + "' must be a whole number of at most nine digits");
      return fallback;
    }
  }

  private Yaml.@Nullable Scalar asScalar(String key, Yaml node) {
    if (node instanceof Yaml.Scalar scalar) {
      return scalar;
    }
    problems.add(
        node.span(),
        "'" + key + "' must be text, but this is " + node.kind(),
        "YAML gives '[', '{' and ': ' a meaning of their own; put the text in double quotes");
    return null;
  }
}
