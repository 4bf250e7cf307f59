package dev.tenet.internal.dsl.syntax;

/** The bounds on code and types, which keep every later stage within its stack and quick. */
public final class Limits {
  /** The levels of an expression, an event or a block. */
  public static final int CODE_DEPTH = 200;

  /** The characters of a name, a number or a duration. */
  public static final int WORD_LENGTH = 1_000;

  /** The levels of collections, structs and records in one type. */
  public static final int TYPE_DEPTH = 32;

  /** The parts of one type, at all levels. */
  public static final int TYPE_SIZE = 10_000;

  /** The levels of views that use views. */
  public static final int VIEW_DEPTH = 16;

  /** The uses of other views that one view stands for, at all levels. */
  public static final int VIEW_SIZE = 256;

  private Limits() {}
}
