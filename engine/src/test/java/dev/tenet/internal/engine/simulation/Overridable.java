package dev.tenet.internal.engine.simulation;

/** What a class declares, and perhaps what one of its heirs declares instead. */
record Overridable<T>(T original, Kind heir, T override) {
  boolean isOverriddenIn(Kind kind) {
    return heir != null && kind.isA(heir);
  }

  T in(Kind kind) {
    return isOverriddenIn(kind) ? override : original;
  }
}
