package dev.tenet.internal.engine.journal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a transaction whose rules keep setting each other off. */
public final class LoopGuard {
  /** However few firings are allowed in all, a chain may be this long. */
  private static final int SHORT_CHAIN = 100;

  /** A loop that branches fills the agenda long before any one chain is long. */
  private static final int MOST_SELF_CAUSED = 100_000;

  private record Actor(Rule rule, Object target) {}

  private static final class Tally {
    final int number;
    int acts;
    int selfCaused;

    Tally(int number) {
      this.number = number;
    }
  }

  private final Map<Actor, Tally> tallies = new HashMap<>();
  private final long maxFirings;
  private final long maxRepeats;
  private long firings;

  public LoopGuard(long maxFirings, long maxRepeats) {
    this.maxRepeats = maxRepeats;
    this.maxFirings = maxFirings;
  }

  /** Notes that a rule is about to act on an object. */
  public Act begin(Rule rule, Instance object, @Nullable Cause cause) {
    return begin(rule, object, object, cause);
  }

  /** The same for a rule that acts on several objects, which {@code target} stands for. */
  public Act begin(Rule rule, Instance object, Object target, @Nullable Cause cause) {
    Tally tally =
        tallies.computeIfAbsent(new Actor(rule, target), actor -> new Tally(tallies.size()));
    Act act = new Act(rule, object, cause, tally.number);
    if (++tally.acts > maxRepeats) {
      int inChain = counts(act).get(tally.number);
      boolean tooLong = inChain > maxRepeats;
      if (tooLong || (inChain > 2 && ++tally.selfCaused > MOST_SELF_CAUSED)) {
        throw loop(
            act,
            rule
                + " keeps acting on "
                + object
                + ", in the cycle "
                + cycle(act)
                + (tooLong
                    ? "; if it ends after more than "
                        + maxRepeats
                        + " times, raise the limit with maxRepeats (--max-repeats)"
                    : ""));
      }
    }
    if (++firings > maxFirings || act.depth > Math.max(SHORT_CHAIN, maxFirings / 5)) {
      throw loop(
          act,
          "rules have acted "
              + firings
              + " times in this transaction without coming to an end, most recently in the cycle "
              + cycle(act)
              + "; if they would end, raise the limit with maxFirings");
    }
    return act;
  }

  private static Counts counts(Act act) {
    Deque<Act> uncounted = new ArrayDeque<>();
    Act link = act;
    while (link != null && link.counts == null) {
      uncounted.push(link);
      link = link.previous;
    }
    Counts counts = link == null ? Counts.NONE : requireNonNull(link.counts);
    for (Act next : uncounted) {
      counts = counts.increment(next.number);
      next.counts = counts;
    }
    return counts;
  }

  private static String cycle(Act last) {
    Set<Rule> latestFirst = new LinkedHashSet<>();
    for (Act act = last.previous; act != null && act.number != last.number; act = act.previous) {
      latestFirst.add(act.rule());
    }
    latestFirst.remove(last.rule());
    List<Rule> rules = new ArrayList<>(latestFirst);
    Collections.reverse(rules);
    return last.rule()
        + rules.stream().map(rule -> " -> " + rule).collect(joining())
        + " -> "
        + last.rule();
  }

  private static Refusal loop(Act act, String message) {
    return Refusal.of(
        new Violation(
            Refusal.LOOP,
            message,
            act.object().refUnlessRoot(),
            Refusal.locate(act.rule().span()),
            null,
            Map.of(),
            null,
            Causes.describe(act.cause())));
  }
}
