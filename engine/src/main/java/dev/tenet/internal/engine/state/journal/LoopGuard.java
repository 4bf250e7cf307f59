package dev.tenet.internal.engine.state.journal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.state.objects.Instance;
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
    int runs;
    int selfCaused;

    Tally(int number) {
      this.number = number;
    }
  }

  private final Map<Actor, Tally> aggregates = new HashMap<>();
  private final long maxFirings;
  private final long maxRepeats;
  private long firings;

  public LoopGuard(long maxFirings, long maxRepeats) {
    this.maxRepeats = maxRepeats;
    this.maxFirings = maxFirings;
  }

  /** Notes that a rule is about to act on an object. */
  public RuleRun begin(Rule rule, Instance object, @Nullable Cause cause) {
    return begin(rule, object, object, cause);
  }

  /** The same for a rule that acts on several objects, which {@code target} stands for. */
  public RuleRun begin(Rule rule, Instance object, Object target, @Nullable Cause cause) {
    Tally tally =
        aggregates.computeIfAbsent(new Actor(rule, target), actor -> new Tally(aggregates.size()));
    RuleRun run = new RuleRun(rule, object, cause, tally.number);
    if (++tally.runs > maxRepeats) {
      int inChain = counts(run).get(tally.number);
      boolean tooLong = inChain > maxRepeats;
      if (tooLong || (inChain > 2 && ++tally.selfCaused > MOST_SELF_CAUSED)) {
        throw loop(
            run,
            rule
                + " keeps acting on "
                + object
                + ", in the cycle "
                + cycle(run)
                + (tooLong
                    ? "; if it ends after more than "
                        + maxRepeats
                        + " times, raise the limit with maxRepeats (--max-repeats)"
                    : ""));
      }
    }
    if (++firings > maxFirings || run.depth > Math.max(SHORT_CHAIN, maxFirings / 5)) {
      throw endless(run);
    }
    return run;
  }

  /** The same for a rule that may act on one object again and again, as a program in DRL does. */
  public RuleRun beginUnwatched(Rule rule, Instance object, @Nullable Cause cause) {
    RuleRun run =
        new RuleRun(
            rule,
            object,
            cause,
            aggregates.computeIfAbsent(new Actor(rule, rule), actor -> new Tally(aggregates.size()))
                .number);
    if (++firings > maxFirings) {
      throw endless(run);
    }
    return run;
  }

  private Refusal endless(RuleRun run) {
    return loop(
        run,
        "rules have acted "
            + firings
            + " times in this transaction without coming to an end, most recently in the cycle "
            + cycle(run)
            + "; if they would end, raise the limit with maxFirings");
  }

  private static SharedCounts counts(RuleRun run) {
    Deque<RuleRun> uncounted = new ArrayDeque<>();
    RuleRun link = run;
    while (link != null && link.counts == null) {
      uncounted.push(link);
      link = link.previous;
    }
    SharedCounts counts = link == null ? SharedCounts.NONE : requireNonNull(link.counts);
    for (RuleRun next : uncounted) {
      counts = counts.increment(next.number);
      next.counts = counts;
    }
    return counts;
  }

  private static String cycle(RuleRun last) {
    Set<Rule> latestFirst = new LinkedHashSet<>();
    for (RuleRun run = last.previous;
        run != null && run.number != last.number;
        run = run.previous) {
      latestFirst.add(run.rule());
    }
    latestFirst.remove(last.rule());
    List<Rule> rules = new ArrayList<>(latestFirst);
    Collections.reverse(rules);
    return last.rule()
        + rules.stream().map(rule -> " -> " + rule).collect(joining())
        + " -> "
        + last.rule();
  }

  private static Refusal loop(RuleRun run, String message) {
    return Refusal.of(
        new Violation(
            Refusal.LOOP,
            message,
            run.object().refUnlessRoot(),
            Refusal.locate(run.rule().span()),
            null,
            Map.of(),
            null,
            Causes.describe(run.cause())));
  }
}
