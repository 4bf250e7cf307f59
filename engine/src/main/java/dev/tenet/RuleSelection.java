package dev.tenet;

/** Rules to manage within one transaction: for the whole database, unless narrowed. */
public interface RuleSelection {
  /** The same rules, for one object. */
  RuleSelection forObject(Entity object);

  /** The same rules, for a class and its subclasses. */
  RuleSelection forClass(String className);

  /** Puts them in force, checks the objects that were not covered, and runs what is waiting. */
  void enforce();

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
}
