package dev.tenet.internal.engine.simulation;

import java.util.Set;

/** The model refuses an operation. */
final class Refused extends RuntimeException {
  /** Stands for the name of whichever rule or attribute an evaluation error arises in. */
  static final String ERROR = "(an error)";

  /** Everything that is broken; the engine may name any of it. */
  final transient Set<String> names;

  Refused(Set<String> names) {
    super(null, null, false, false);
    this.names = names;
  }

  static Refused by(String name) {
    return new Refused(Set.of(name));
  }

  static Refused error() {
    return by(ERROR);
  }

  boolean admits(String name) {
    return names.contains(name) || names.contains(ERROR);
  }
}
