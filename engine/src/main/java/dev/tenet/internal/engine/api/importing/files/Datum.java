package dev.tenet.internal.engine.api.importing.files;

import dev.tenet.internal.engine.value.Arithmetic;
import java.util.List;

/** What a file has in one place, before a type gives it meaning. */
public sealed interface Datum {
  /** In characters: the most digits on each side of the mark, the mark and a sign. */
  int LONGEST_NUMBER = 2 * Arithmetic.MAX_DIGITS + 2;

  /** Whether the file says nothing here. */
  default boolean isBlank() {
    return false;
  }

  /** How a text was written. */
  enum Form {
    PLAIN,
    QUOTED,
    /** In a file that quotes every cell. */
    ALWAYS_QUOTED,
    JSON_STRING,
    /** A number, {@code true} or {@code false}. */
    JSON_LITERAL
  }

  /** One text. JSON's null is an empty plain one. */
  record Cell(String text, Form form) implements Datum {
    static final Cell EMPTY = new Cell("", Form.PLAIN);

    @Override
    public boolean isBlank() {
      return form == Form.PLAIN && text.isBlank();
    }
  }

  /** A JSON array. */
  record Items(List<Datum> items) implements Datum {}

  /** A JSON object, or a row under its header. Names and values go in step. */
  record Parts(List<String> names, List<Datum> values) implements Datum {}
}
