package dev.tenet;

/** Rules to manage within one transaction: for the whole database, unless narrowed. */
public interface RuleSelection {
  /** The same rules, for one object. */
  RuleSelection forObject(Entity object);

  /** The same rules, for a class and its subclasses. */
  RuleSelection forClass(String className);

  /** Puts them in force, checks the objects that were not covered, and runs what is waiting. */
  void enforce();

  /** Puts them in force while the block runs. Their deferred checks run at its end. */
  void enforce(Runnable block);

  /** Makes checks wait for the commit, and logs firings. */
  void suspend();

  /** Suspends them while the block runs. */
  void suspend(Runnable block);

  /** Switches them off. */
  void ignore();

  /** Ignores them while the block runs. */
  void ignore(Runnable block);

  /** Runs the waiting checks and logged firings now. */
  void clear();

  /** Runs one rule's action by hand. */
  void fire();

  /**
   * Gives one rule a priority in place of the declared one. It is stored, like a status.
   *
   * @throws IllegalArgumentException for a group, a rule in DRL, or a single object
   */
  void prioritize(int priority);
}
