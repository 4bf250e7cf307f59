package dev.tenet.internal.dsl.model;

import java.util.List;
import java.util.Locale;

/** The built-in types. */
public enum Scalar implements Type {
  STRING,
  INT,
  DECIMAL,
  DOUBLE,
  BOOL,
  DATE,
  INSTANT,
  DURATION,
  ACTIVATION,
  /** An object of any class, as the catalog gives them. */
  OBJECT,
  /** The type of the literal {@code null}. */
  NULL,
  /** What a method without {@code returns} gives. */
  NOTHING,
  /** Stands in after an error, or during inference, and fits everywhere. */
  UNKNOWN;

  /** The types that a schema can name. */
  public static List<Scalar> declarable() {
    return List.of(STRING, INT, DECIMAL, DOUBLE, BOOL, DATE, INSTANT, DURATION, ACTIVATION);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
