package dev.tenet.internal.engine.state.record;

/** What follows in a stored value. The numbers are part of the format. */
final class Tag {
  static final int NULL = 0;
  static final int FALSE = 1;
  static final int TRUE = 2;
  static final int INT = 3;
  static final int DECIMAL = 4;
  static final int BIG_DECIMAL = 5;
  static final int DOUBLE = 6;
  static final int STRING = 7;
  static final int DATE = 8;
  static final int INSTANT = 9;
  static final int DURATION = 10;
  static final int ACTIVATION = 11;
  static final int OBJECT = 12;
  static final int OBJECT_NAME = 13;
  static final int LIST = 14;
  static final int SET = 15;
  static final int STRUCT = 16;

  /** Text with half a surrogate pair, which UTF-8 cannot hold. */
  static final int UTF16 = 17;

  static final int MAP = 18;

  private Tag() {}
}
