package dev.tenet.internal.engine.program.rulebase;

/** The fact that stands for an item while it waits for Drools. */
public final class Slot {
  final int rule;
  private final Waiting waiting;

  /** What the rule's salience and consequence ask. */
  public interface Waiting {
    int salience();

    void fire();
  }

  public Slot(AgendaRule rule, Waiting waiting) {
    this.rule = rule.number();
    this.waiting = waiting;
  }

  int salience() {
    return waiting.salience();
  }

  void fire() {
    waiting.fire();
  }
}
