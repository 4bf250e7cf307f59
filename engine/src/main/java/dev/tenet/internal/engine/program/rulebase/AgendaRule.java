package dev.tenet.internal.engine.program.rulebase;

/** One Drools rule. {@code number} is what its pattern matches items by. */
public record AgendaRule(int number, String name, int salience, boolean deferred, Tier tier) {
  /** How ties of salience are broken, first one first. Drools follows the order of loading. */
  public enum Tier {
    /** Events and waiting actions, first come first served. */
    ARRIVAL,
    /** DRL rules other than constraints. */
    DRL,
    /** Keys, {@code required}, {@code unique} and {@code restrict}. */
    INVARIANT,
    /** Checks that a write to the object itself queued. */
    OWN_WRITE,
    /** Checks queued only through a path. */
    PATH,
    /** Triggers and rules that have only a {@code when}. */
    CONDITION
  }
}
