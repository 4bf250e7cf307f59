package dev.tenet.internal.engine.transaction.workspace;

import dev.tenet.Step;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Entry;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.MessageRow;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The account of an application's transaction and of the separate actions that follow it. It stays
 * empty unless it is asked for.
 */
public final class Trace {
  private static final int MOST_STEPS = 10_000;

  private @Nullable List<Step> steps;

  /** Starts it, and gives a live view. */
  public List<Step> start() {
    if (steps == null) {
      steps = new ArrayList<>();
    }
    return Collections.unmodifiableList(steps);
  }

  public boolean isOn() {
    return steps != null;
  }

  /** Adds all that a transaction has done, with each firing at its place among the changes. */
  public void add(Journal journal, Outcome outcome) {
    if (steps == null) {
      return;
    }
    List<Outcome.Fired> fired = outcome.fired();
    int firing = 0;
    for (int i = 0; i <= journal.size(); i++) {
      for (;
          firing < fired.size() && Math.min(fired.get(firing).place(), journal.size()) <= i;
          firing++) {
        add(steps, fired.get(firing)::firing);
      }
      if (i < journal.size()) {
        add(steps, journal.get(i));
      }
    }
  }

  private static void add(List<Step> steps, Entry entry) {
    if (entry instanceof Change change && change.isVisible() && !change.isUnlinking()) {
      add(steps, () -> Causes.step(change));
    } else if (entry instanceof Entry.OfRow<?> put && put.before() == null) {
      if (put.after() instanceof MessageRow row) {
        add(steps, () -> new Step.Emitted(row.toMessage()));
      } else if (put.after() instanceof ActivationRow row && row.rule().isTrigger()) {
        add(
            steps,
            () -> new Step.Activated(row.rule().fullName(), row.subject().ref(), row.deadline()));
      }
    }
  }

  private static void add(List<Step> steps, Supplier<Step> step) {
    if (steps.size() < MOST_STEPS) {
      steps.add(step.get());
    } else if (steps.size() == MOST_STEPS) {
      steps.add(new Step.Omitted(1));
    } else {
      steps.set(MOST_STEPS, new Step.Omitted(((Step.Omitted) steps.get(MOST_STEPS)).count() + 1));
    }
  }
}
