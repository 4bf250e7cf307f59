package dev.tenet.internal.tables;

import org.jspecify.annotations.Nullable;

/** What is wrong with a cell, or with the whole file. */
final class TableFault extends RuntimeException {
  private final @Nullable Cell cell;
  private final @Nullable String hint;

  TableFault(String message, @Nullable String hint) {
    this(null, message, hint);
  }

  TableFault(@Nullable Cell cell, String message, @Nullable String hint) {
    super(message);
    this.cell = cell;
    this.hint = hint;
  }

  @Nullable Cell cell() {
    return cell;
  }

  @Nullable String hint() {
    return hint;
  }
}
