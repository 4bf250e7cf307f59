package dev.tenet.internal.parity;

import java.util.Map;

/** A compiled rule set. */
public interface Rules {
  /** Each engine has its own copy of the application's classes, which this finds. */
  ClassLoader classes();

  /**
   * Starts with no facts.
   *
   * @throws Rejection if the rule base cannot be built, or the rules that run first fail
   */
  Engine start(Map<String, Object> globals);
}
