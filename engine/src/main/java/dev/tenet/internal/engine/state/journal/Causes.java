package dev.tenet.internal.engine.state.journal;

import static java.util.Objects.requireNonNull;

import dev.tenet.Firing;
import dev.tenet.Step;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns links of a chain of causes into the public steps. */
public final class Causes {
  private static final int KEPT_AT_EACH_END = 25;

  private Causes() {}

  /** Runs work whose refusal is put down to {@code cause}. */
  public static void explained(@Nullable Cause cause, Runnable work) {
    try {
      work.run();
    } catch (Refusal refusal) {
      throw refusal.because(() -> describe(cause));
    }
  }

  /** The chain that ends in a link, first step first. */
  public static List<Step> describe(@Nullable Cause last) {
    Deque<Cause> chain = new ArrayDeque<>();
    for (Cause link = last; link != null; link = link.cause()) {
      if (!(link instanceof Change change) || change.isVisible()) {
        chain.push(link);
      }
    }
    List<Step> steps = new ArrayList<>();
    int skipped = chain.size() - 2 * KEPT_AT_EACH_END;
    int index = 0;
    for (Cause link : chain) {
      if (skipped <= 1 || index < KEPT_AT_EACH_END || index >= KEPT_AT_EACH_END + skipped) {
        steps.add(link instanceof RuleRun run ? step(run) : step((Change) link));
      } else if (index == KEPT_AT_EACH_END) {
        steps.add(new Step.Omitted(skipped));
      }
      index++;
    }
    return List.copyOf(steps);
  }

  private static Step step(RuleRun run) {
    return new Firing(
        run.rule().fullName(),
        run.rule().kind().equals("constraint") ? Firing.Kind.REPAIRED : Firing.Kind.FIRED,
        run.object().refUnlessRoot(),
        "");
  }

  public static Step.Change step(Change change) {
    Field field = change.field();
    return new Step.Change(
        kind(change),
        change.object().ref(),
        field == null ? null : field.name(),
        Values.detach(shown(change, change.before())),
        Values.detach(shown(change, change.after())),
        rule(change));
  }

  public static Step.Change.Kind kind(Change change) {
    return switch (change.kind()) {
      case CREATED -> Step.Change.Kind.CREATED;
      case DELETED -> Step.Change.Kind.DELETED;
      case BECAME -> Step.Change.Kind.BECAME;
      case ADDED -> Step.Change.Kind.ADDED;
      case REMOVED -> Step.Change.Kind.REMOVED;
      case ASSIGNED ->
          requireNonNull(change.field()).isDerived()
              ? Step.Change.Kind.DERIVED
              : Step.Change.Kind.ASSIGNED;
    };
  }

  public static @Nullable String rule(Change change) {
    return change.ruleRun() == null ? null : change.ruleRun().rule().fullName();
  }

  /** A derived collection can be of any size, and an error is no value. */
  public static @Nullable Object shown(Change change, @Nullable Object value) {
    return value instanceof KeptError
            || (change.kind() == Change.Kind.ASSIGNED
                && !Values.isSimple(value)
                && value instanceof Collection)
        ? null
        : value;
  }
}
