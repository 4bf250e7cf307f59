package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins what {@code classes} says of a Java class with that class's shape. */
final class JavaClassMerger {
  private static final String ATTRIBUTES = "attributes";
  private static final String DERIVED = "derived";
  private static final String TYPE = "type";

  private final Problems problems;

  JavaClassMerger(Problems problems) {
    this.problems = problems;
  }

  Yaml.Entry merge(Yaml.Entry shape, Yaml.Entry written) {
    Map<String, Yaml.Entry> merged = entries(shape.value());
    Map<String, Yaml.Entry> attributes = entries(merged.get(ATTRIBUTES));
    for (Yaml.Entry entry : Section.entriesOf(written.value(), "a class", problems).values()) {
      switch (entry.name()) {
        case "extends", "abstract", "transient" ->
            problems.add(
                entry.key().span(),
                shape.name() + " is a Java class, so it cannot be given '" + entry.name() + "'",
                "a Java class has the parents that Java gives it, and is always stored");
        case ATTRIBUTES ->
            Section.entriesOf(entry.value(), "'attributes'", problems)
                .forEach((name, own) -> attributes.merge(name, own, this::attribute));
        case DERIVED -> merged.put(DERIVED, derived(entry, attributes));
        default -> merged.put(entry.name(), entry);
      }
    }
    merged.computeIfPresent(ATTRIBUTES, (key, entry) -> with(entry, attributes));
    return with(written, merged);
  }

  private Yaml.Entry attribute(Yaml.Entry field, Yaml.Entry written) {
    Map<String, Yaml.Entry> merged = entries(field.value());
    Map<String, Yaml.Entry> own = longForm(written, TYPE);
    Yaml.Entry type = own.remove(TYPE);
    Yaml.Entry actual = merged.get(TYPE);
    if (type != null && actual != null && !spelling(type).equals(spelling(actual))) {
      problems.add(
          type.value().span(),
          "'" + field.name() + "' is " + actual.value().span().text() + ", as in its Java class",
          "leave the type out");
    }
    if (own.containsKey("initial")) {
      merged.remove("default");
    }
    merged.putAll(own);
    return with(written, merged);
  }

  private static String spelling(Yaml.Entry type) {
    return type.value().span().text().replace(" ", "");
  }

  /** A field that is declared as derived is computed, and no longer stored. */
  private Yaml.Entry derived(Yaml.Entry section, Map<String, Yaml.Entry> attributes) {
    Map<String, Yaml.Entry> all =
        new LinkedHashMap<>(Section.entriesOf(section.value(), "'derived'", problems));
    all.replaceAll(
        (name, written) -> {
          Yaml.Entry type = entries(attributes.remove(name)).get(TYPE);
          if (type == null || written.value() instanceof Yaml.Sequence) {
            return written;
          }
          Map<String, Yaml.Entry> typed = longForm(written, "value");
          typed.put(TYPE, type);
          return with(written, typed);
        });
    return with(section, all);
  }

  private static Map<String, Yaml.Entry> longForm(Yaml.Entry entry, String shortKey) {
    Map<String, Yaml.Entry> entries = entries(entry.value());
    if (entry.value() instanceof Yaml.Scalar text && !text.isNull()) {
      Yaml.Scalar key = new Yaml.Scalar(Snippet.of(new SourceFile("", shortKey)), true);
      entries.put(shortKey, new Yaml.Entry(key, text));
    }
    return entries;
  }

  private static Map<String, Yaml.Entry> entries(Yaml.@Nullable Entry entry) {
    return entry == null ? new LinkedHashMap<>() : entries(entry.value());
  }

  private static Map<String, Yaml.Entry> entries(Yaml node) {
    return new LinkedHashMap<>(node instanceof Yaml.Mapping mapping ? mapping.entries() : Map.of());
  }

  private static Yaml.Entry with(Yaml.Entry entry, Map<String, Yaml.Entry> entries) {
    return new Yaml.Entry(entry.key(), new Yaml.Mapping(entries, entry.value().span()));
  }
}
