package dev.tenet.internal.engine.simulation.workflow;

/**
 * A constraint, trigger or rule. It stays the same object whatever a schema change calls it and
 * wherever that puts it, which is why the model can simply keep its state.
 */
final class Rule {
  enum Sort {
    CONSTRAINT,
    TRIGGER,
    RULE
  }

  enum Coupling {
    IMMEDIATE,
    DEFERRED,
    SEPARATE
  }

  enum Missed {
    LATEST,
    ALL,
    SKIP
  }

  /** The value that makes an action abort, or a DRL condition divide by zero. */
  static final long FATAL = 4;

  final int id;
  final Sort sort;

  /** The condition is that this is over the bound. For a constraint that is the violation. */
  Attribute tested;

  long bound;
  Pattern on;
  Timing timing;
  Coupling evaluate = Coupling.IMMEDIATE;
  Coupling run = Coupling.IMMEDIATE;
  Missed missed = Missed.LATEST;
  boolean auto;
  boolean perpetual;
  boolean aborts;
  boolean compensates;
  int retries;

  /** Zero for none. */
  long windowMinutes;

  long withinMinutes;
  long retryMinutes;

  boolean drl;

  /** A DRL rule pairs its object with each one of this class whose B equals the tested value. */
  Kind partner;

  /** A DRL rule that never matches, and divides by zero when the tested value is fatal. */
  boolean divides;

  Rule(int id, Sort sort) {
    this.id = id;
    this.sort = sort;
  }

  boolean holds(Item item) {
    return tested == null || item.number(tested) > bound;
  }

  boolean followsCondition() {
    return on == null && timing == null;
  }
}
