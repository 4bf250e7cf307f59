package dev.tenet.internal.dsl.model;

/** Operators and built-in functions. */
public enum Op {
  AND,
  OR,
  IMPLIES,
  NOT,
  EQUAL,
  NOT_EQUAL,
  LESS,
  AT_MOST,
  GREATER,
  AT_LEAST,
  IN,
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  NEGATE,
  COALESCE,
  IF,
  LIST,
  RECORD,
  /** Widens to the expression's type. */
  CONVERT,
  /** The object if it is of the expression's class, else null. */
  CAST,
  /** Whether the value is an object that has not been deleted. */
  EXISTS,
  /** A copy of a struct with one named part replaced. */
  WITH,
  /** What a map has for a key. */
  ENTRY,
  /** Takes a map and a key. */
  HAS_KEY,
  KEYS,
  VALUES,
  /** The map of its arguments: a key, its value, the next key, and so on. */
  MAP_OF,
  /** A copy of a map with the entries of another. */
  MERGE,
  /** A copy of a map without a list of keys. */
  WITHOUT,
  /**
   * A property as the earlier schema saw it. Takes the object, the property's name and the earlier
   * state.
   */
  EARLIER,
  /**
   * Takes a value and the earlier state, and carries the value over to the expression's type, as a
   * change of schema does.
   */
  CARRIED,
  DEACTIVATE,
  COUNT,
  SUM,
  MIN,
  MAX,
  AVG,
  ALL,
  ANY,
  FIRST,
  LAST,
  /** The element of a collection at a position. */
  AT,
  /** Part of a comprehension: its arguments are that, an offset and a limit. */
  PAGE,
  /**
   * Takes a comprehension of records, and how many of their first parts are keys. Gives a record
   * for each group, whose other parts are lists.
   */
  GROUP,
  DISTINCT,
  RANGE,
  ABS,
  FLOOR,
  CEIL,
  SQRT,
  POW,
  ROUND,
  LENGTH,
  LOWER,
  UPPER,
  TRIM,
  TEXT,
  STARTS_WITH,
  CONTAINS,
  MATCHES,
  DATE,
  INSTANT,
  PLUS_MONTHS,
  YEARS,
  YEAR,
  MONTH,
  DAY,
  WEEKDAY,
  HOUR,
  MINUTE,
  SECOND,
  LOCAL,
  DATE_IN,
  DATE_OF,
  INSTANT_AT,
  PLUS_DAYS,
  START_OF,
  END_OF,
  DAYS,
  MONTHS,
  PLUS_BUSINESS_DAYS,
  BUSINESS_DAYS,
  SUBSTRING,
  INDEX_OF,
  ENDS_WITH,
  REPLACE,
  SPLIT,
  JOIN,
  PAD_LEFT,
  PAD_RIGHT,
  INT,
  DECIMAL,
  DOUBLE,
  FORMAT,
  ALLOCATE,
  NEXT,
  FOCUS,
  UUID,
  NOW,
  TODAY,
  USER,
  RULES,
  ACTIVATIONS,
  FAILURES,
  TASKS,
  VIOLATIONS,
  /** The violations whose check reads an object. */
  VIOLATIONS_INVOLVING,
  LOGGED;

  /** Whether it says that its left side comes first. */
  public boolean isUpperLimit() {
    return this == LESS || this == AT_MOST;
  }

  /** The comparison that says the same with its sides swapped. */
  public Op swapped() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
      default -> this;
    };
  }

  /** Whether its result can change while no object does. */
  public boolean readsContext() {
    return compareTo(NOW) >= 0;
  }
}
