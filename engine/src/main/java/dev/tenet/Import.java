package dev.tenet;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * CSV files to give to {@link Transaction#importFiles}, and how to read them. It is immutable: each
 * option gives a changed copy. No file is opened until the import runs.
 *
 * <p>The first row names the attributes, regardless of case, spaces, {@code _} and {@code -}. A
 * reference may also be named with {@code Id} added, and its cell holds the target's key. An empty
 * cell is null, or the default of a required attribute; a quoted empty cell is empty text.
 */
public final class Import {
  /** A file whose rows become objects of one class. */
  public record Source(String className, Path file) {
    /** Neither part may be null. */
    public Source {
      requireNonNull(className);
      requireNonNull(file);
    }
  }

  private record Format(
      @Nullable String nullText,
      @Nullable Character delimiter,
      @Nullable Charset encoding,
      @Nullable String dateFormat) {}

  private final List<Source> sources;
  private final Format format;
  private final boolean ignoresUnknown;
  private final boolean runsTriggers;

  private Import(
      List<Source> sources, Format format, boolean ignoresUnknown, boolean runsTriggers) {
    this.sources = sources;
    this.format = format;
    this.ignoresUnknown = ignoresUnknown;
    this.runsTriggers = runsTriggers;
  }

  /** Starts with one file. */
  public static Import of(String className, Path file) {
    return of(List.of(new Source(className, file)));
  }

  /** Starts with these files. Objects are created in their order, and a class may have several. */
  public static Import of(List<Source> sources) {
    return new Import(List.copyOf(sources), new Format(null, null, null, null), false, true);
  }

  /** Adds a file after the others. References between files may point either way. */
  public Import and(String className, Path file) {
    List<Source> more =
        Stream.concat(sources.stream(), Stream.of(new Source(className, file))).toList();
    return new Import(more, format, ignoresUnknown, runsTriggers);
  }

  /** Reads this text like an empty cell. In a text column it stays text if it is quoted. */
  public Import nullText(String text) {
    return with(
        new Format(requireNonNull(text), format.delimiter, format.encoding, format.dateFormat));
  }

  /** The text that stands for null, if one was given. */
  public Optional<String> nullText() {
    return Optional.ofNullable(format.nullText);
  }

  /**
   * Separates cells by this character instead of a comma.
   *
   * @throws IllegalArgumentException if it is a double quote or a line end
   */
  public Import delimiter(char delimiter) {
    if (delimiter == '"' || delimiter == '\n' || delimiter == '\r') {
      throw new IllegalArgumentException("the delimiter cannot be a double quote or a line end");
    }
    return with(new Format(format.nullText, delimiter, format.encoding, format.dateFormat));
  }

  /** The delimiter, if one was given. */
  public Optional<Character> delimiter() {
    return Optional.ofNullable(format.delimiter);
  }

  /** Reads the files in this encoding instead of UTF-8. */
  public Import encoding(Charset encoding) {
    return with(
        new Format(format.nullText, format.delimiter, requireNonNull(encoding), format.dateFormat));
  }

  /** The encoding, if one was given. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(format.encoding);
  }

  /**
   * Reads dates and timestamps by a {@link java.time.format.DateTimeFormatter} pattern, such as
   * {@code dd/MM/yyyy[ HH:mm]}. Cells of another shape are still read as ISO 8601. A pattern that
   * leaves the day, month, century or hour open fails the import.
   */
  public Import dateFormat(String pattern) {
    return with(
        new Format(format.nullText, format.delimiter, format.encoding, requireNonNull(pattern)));
  }

  /** The pattern of dates, if one was given. */
  public Optional<String> dateFormat() {
    return Optional.ofNullable(format.dateFormat);
  }

  /** Skips columns that match no attribute, which are otherwise an error. */
  public Import ignoreUnknown() {
    return new Import(sources, format, true, runsTriggers);
  }

  /** Whether columns that match no attribute are skipped. */
  public boolean ignoresUnknown() {
    return ignoresUnknown;
  }

  /** Fires no triggers or rules, for restoring data. Constraints are still checked. */
  public Import withoutTriggers() {
    return new Import(sources, format, ignoresUnknown, false);
  }

  /** Whether the new objects set off triggers and rules. */
  public boolean runsTriggers() {
    return runsTriggers;
  }

  /** The files, in order. */
  public List<Source> sources() {
    return sources;
  }

  private Import with(Format changed) {
    return new Import(sources, changed, ignoresUnknown, runsTriggers);
  }
}
