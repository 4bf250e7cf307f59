package dev.tenet.testkit.internal;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The reading of one scenario file: what its parts share, and the errors so far. A bad part gives
 * null.
 */
final class Reading {
  private final Path file;
  private final Problems problems = new Problems();
  private final List<Diagnostic> schemaErrors = new ArrayList<>();

  Reading(Path file) {
    this.file = file;
  }

  Problems problems() {
    return problems;
  }

  /** The text under a key, if the key is there. Left without a value, it would check nothing. */
  Yaml.@Nullable Scalar text(Section section, String key) {
    Yaml.Scalar scalar = section.scalar(key);
    if (scalar != null && scalar.isNull()) {
      problems.add(section.keySpan(key), "'" + key + "' has no value", "give it one, or remove it");
      return null;
    }
    return scalar;
  }

  /** The items of a list that must be there and must not be empty. */
  List<Yaml> items(Yaml owner, Section section, String key) {
    Yaml node = section.get(key);
    if (node instanceof Yaml.Sequence sequence && !sequence.items().isEmpty()) {
      return sequence.items();
    }
    if (node == null) {
      missing(owner, key);
    } else {
      problems.add(
          section.keySpan(key),
          "'" + key + "' must be a list of at least one item",
          "start each item with '- '");
    }
    return List.of();
  }

  void missing(Yaml owner, String key) {
    if (owner instanceof Yaml.Mapping || (owner instanceof Yaml.Scalar scalar && scalar.isNull())) {
      problems.add(owner.span(), "'" + key + "' is missing here");
    }
  }

  /** A file that the scenario names, relative to its own. */
  @Nullable Path neighbour(Yaml.Scalar name) {
    try {
      Path path = file.resolveSibling(name.text());
      if (!name.isNull() && Files.isRegularFile(path)) {
        return path;
      }
      problems.add(
          name.span(),
          name.isNull() ? "the name of a file is missing here" : "there is no file " + path,
          "give a path relative to the scenario file");
    } catch (InvalidPathException e) {
      problems.add(name.span(), "this is not a path: " + e.getReason());
    }
    return null;
  }

  /** A schema that is named by its path, or stands inline at {@code pointer}. */
  @Nullable Schema schema(Yaml node, String pointer) {
    try {
      if (node instanceof Yaml.Scalar name) {
        Path path = neighbour(name);
        return path == null ? null : Schema.load(path);
      }
      return Schema.load(file, pointer);
    } catch (SchemaException e) {
      schemaErrors.addAll(e.diagnostics());
      return null;
    }
  }

  static @Nullable Instant instant(String text) {
    try {
      return OffsetDateTime.parse(
              text.replaceFirst(" ", "T").replaceFirst(" ?([-+]\\d\\d):?(\\d\\d)$", "$1:$2"))
          .toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  void throwIfAnyErrors() {
    List<Diagnostic> all = new ArrayList<>(schemaErrors);
    try {
      problems.throwIfAny();
    } catch (ProblemException e) {
      e.problems().forEach(problem -> all.add(Reports.diagnostic(problem)));
    }
    if (!all.isEmpty()) {
      Comparator<Diagnostic> byPlace =
          Comparator.comparing((Diagnostic each) -> each.location().file())
              .thenComparingInt(each -> each.location().line())
              .thenComparingInt(each -> each.location().column());
      throw new SchemaException(all.stream().distinct().sorted(byPlace).toList());
    }
  }
}
