package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a schema says about its place among the versions.
 *
 * @param before the one version that {@code migrate} starts from
 * @param previous null if it names none, if that one's Java classes are gone, and for stored text,
 *     which is kept without it
 * @param migrate unchecked, since that takes the schema that it starts from
 */
public record Version(
    long number, long before, SchemaLoader.@Nullable Loaded previous, @Nullable Yaml migrate) {
  /** A version that names a file as its {@code previous}, at that place. */
  record Later(long number, Span span) {}

  static final List<String> KEYS = List.of("version", "previous", "migrate");

  /** Reads the number of a main file, which must lie below {@code later}. */
  static long numberIn(SchemaFiles files, @Nullable Later later, Problems problems) {
    files.sections().stream()
        .filter(section -> !section.equals(files.main()))
        .forEach(
            included ->
                KEYS.stream()
                    .filter(included::has)
                    .forEach(
                        key ->
                            problems.add(
                                included.keySpan(key),
                                "'"
                                    + key
                                    + "' belongs in the main file, not in one that it includes")));
    Section main = files.main();
    Yaml.Scalar text = main.scalar("version");
    if (text != null && !text.text().matches("\\d{1,18}")) {
      problems.add(
          text.span(), "'version' must be a whole number of at most 18 digits", "count 1, 2, 3");
      problems.throwIfAny();
    }
    long number = text == null ? 0 : Long.parseLong(text.text());
    if (later != null && number >= later.number()) {
      throw new ProblemException(
          later.span(),
          "this file comes before version "
              + later.number()
              + ", so its version must be lower, but it is "
              + number,
          null);
    }
    Section.of(main.get("migrate"), "'migrate'", MigrateChecker.KEYS, problems);
    Stream.of("previous", "migrate")
        .filter(key -> number == 0 && main.has(key))
        .forEach(
            key ->
                problems.add(
                    main.keySpan(key),
                    "'" + key + "' needs a 'version' above 0",
                    "a schema without one is version 0, so the next is 'version: 1'"));
    return number;
  }
}
