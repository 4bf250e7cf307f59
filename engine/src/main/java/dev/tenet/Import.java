package dev.tenet;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.api.importing.ImportPlan;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Files to give to {@link Transaction#importFiles}, and how to read them. It is immutable: each
 * option gives a changed copy. No file is opened until the import runs.
 *
 * <p>A file is CSV, TSV, JSON or JSON Lines. Its encoding, its delimiter and the forms of its
 * numbers and dates are found from its content. What that leaves open fails the import, with the
 * name of the option that decides.
 *
 * <p>Columns name attributes, regardless of case, spaces, {@code _} and {@code -}. A reference may
 * also be named with {@code Id} added, and its cell holds the target's key. An empty cell is null,
 * or the default of a required attribute; a quoted empty cell is empty text.
 */
public interface Import {
  /** A file whose rows become objects of one class. */
  record Source(String className, Path file) {
    /** Neither part may be null. */
    public Source {
      requireNonNull(className);
      requireNonNull(file);
    }
  }

  /** Starts with one file. */
  static Import of(String className, Path file) {
    return of(List.of(new Source(className, file)));
  }

  /** Starts with these files. Objects are created in their order, and a class may have several. */
  static Import of(List<Source> sources) {
    return new ImportPlan(sources);
  }

  /** The files, in order. */
  List<Source> sources();

  /** Adds a file after the others. References between files may point either way. */
  Import and(String className, Path file);

  /**
   * Adds a text that is read like an empty cell. In a CSV column of text, quotes protect it, unless
   * the file quotes every cell.
   */
  Import nullText(String text);

  /**
   * Separates cells by this character.
   *
   * @throws IllegalArgumentException if it is a double quote or a line end
   */
  Import delimiter(char delimiter);

  /** Reads files in this encoding, unless they start with a byte-order mark. */
  Import encoding(Charset encoding);

  /**
   * Reads this character as the decimal mark, and the other as a separator of thousands.
   *
   * @throws IllegalArgumentException unless it is a point or a comma
   */
  Import decimalMark(char mark);

  /**
   * Reads dates and timestamps by a {@link java.time.format.DateTimeFormatter} pattern, such as
   * {@code dd/MM/yyyy}. Cells of another shape are read as usual, with day and month in the
   * pattern's order. A pattern that leaves the day, month, century or hour open fails the import.
   */
  Import dateFormat(String pattern);

  /** Skips columns that match no attribute, which are otherwise an error. */
  Import ignoreUnknown();

  /** Fires no triggers or rules, for restoring data. Constraints are still checked. */
  Import withoutTriggers();

  /** Reports the number of rows read so far, every 10,000 rows and after each file. */
  Import onProgress(LongConsumer listener);

  /**
   * Goes on checking after a violation, until the transaction ends, and reports each one. If there
   * is any, the transaction is still refused, under the first.
   */
  Import onViolation(Consumer<Violation> listener);
}
