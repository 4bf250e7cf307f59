package dev.tenet.internal.engine.transaction.agenda;

import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Asks for one rule to run on one subject. */
public final class AgendaItem {
  final AgendaRule rule;
  final @Nullable Object key;
  final Consumer<@Nullable Cause> work;
  @Nullable Cause cause;
  boolean cancelled;
  int salience;

  /** The salience that Drools is given, which a {@link Ranking} may have changed. */
  int rank;

  /** Its place in the order in which its run took the items. */
  long arrival;

  @Nullable Instance subject;

  /** The next in its backlog. */
  @Nullable AgendaItem next;

  /** Set when the item is handed to Drools. */
  @Nullable AgendaRun run;

  /** Items with equal keys are one while they wait. An item without a key always runs. */
  public AgendaItem(
      AgendaRule rule,
      @Nullable Object key,
      @Nullable Cause cause,
      Consumer<@Nullable Cause> work) {
    this.rule = rule;
    this.key = key;
    this.cause = cause;
    this.work = work;
    salience = rule.salience();
  }

  /** For a rule whose salience is dynamic. */
  public AgendaItem withSalience(int value) {
    salience = value;
    return this;
  }

  /** Names the object that it runs on, whose class may have a priority of its own. */
  public AgendaItem about(Instance object) {
    subject = object;
    return this;
  }
}
