package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Firing;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.jspecify.annotations.Nullable;

/**
 * What happens when a DRL match has its turn: its consequence runs, it is stored for later, or it
 * refuses the transaction.
 */
final class MatchFiring {
  private final Workspace tx;
  private final Checks checks;
  private final Triggers triggers;
  private final Matches matches;
  private final WorkingMemory memory;
  private final List<AgendaItem> separate = new ArrayList<>();
  private final Set<Match> audited = new HashSet<>();
  private @Nullable Reaction noLoop;

  MatchFiring(
      Workspace tx, Checks checks, Triggers triggers, Matches matches, WorkingMemory memory) {
    this.tx = tx;
    this.checks = checks;
    this.triggers = triggers;
    this.matches = matches;
    this.memory = memory;
  }

  /** Whether a match that arrives now is not to fire. */
  boolean holdsBack(Match match) {
    return match.rule() == noLoop || status(match.rule()) == Status.IGNORED;
  }

  private Status status(Reaction rule) {
    // An import without triggers still checks constraints.
    return rule.kind().equals("constraint")
        ? checks.status(rule, tx.objects().root())
        : tx.status(rule, tx.objects().root());
  }

  void queue(Matches.Pending pending, @Nullable Cause cause) {
    AgendaItem item = item(pending, cause, true);
    if (pending.match.rule().options().run() == Coupling.SEPARATE) {
      separate.add(item);
    } else {
      tx.agenda().add(item);
    }
  }

  private AgendaItem item(Matches.Pending pending, @Nullable Cause cause, boolean maySuspend) {
    return new AgendaItem(
            triggers.evaluationOf(pending.match.rule()),
            pending,
            cause,
            reason ->
                Causes.explained(
                    reason,
                    () -> {
                      if (pending.open && memory.stands(pending.match)) {
                        if (pending.match.isConstraint()) {
                          check(pending, reason, maySuspend);
                        } else {
                          fire(pending, reason);
                        }
                      }
                    }))
        .withSalience(pending.salience);
  }

  /** Fires a match that Drools has picked from its own agenda. */
  void fireNow(Match match) {
    boolean ofTwins = match.isOfTwins();
    Change cause = ofTwins ? match.latestChange() : null;
    int place = 0;
    for (Instance object : ofTwins ? List.<Instance>of() : match.objects()) {
      Twin twin = memory.twins().existing(object);
      if (twin == null && !object.exists()) {
        return;
      }
      if (twin != null && twin.last != null && twin.lastPlace >= place) {
        cause = twin.last;
        place = twin.lastPlace;
      }
    }
    Change reason = cause;
    RuleTerminalNodeLeftTuple outer = memory.agenda().setOrigin(match.tuple);
    try {
      Causes.explained(reason, () -> fire(match, reason));
    } finally {
      if (memory.isLoaded()) {
        memory.agenda().setOrigin(outer);
      }
    }
  }

  private void fire(Matches.Pending pending, @Nullable Cause cause) {
    matches.close(pending);
    String group = pending.match.activationGroup();
    if (group != null
        && matches.stateful() != null
        && status(pending.match.rule()) != Status.IGNORED) {
      memory.evaluating(
          tx,
          () -> {
            memory.agenda().cancelActivationGroup(group);
            return this;
          });
    }
    fire(pending.match, cause);
  }

  private void fire(Match match, @Nullable Cause cause) {
    Reaction rule = match.rule();
    Status status = status(rule);
    if (status == Status.IGNORED) {
      return;
    }
    if (match.activationGroup() != null) {
      matches.closeGroup(match.activationGroup());
    }
    if (status == Status.SUSPENDED || rule.options().run() == Coupling.SEPARATE) {
      Struct values = named(rule, subject(match), () -> memory.consequences().store(tx, match));
      triggers
          .reactions()
          .fire(
              new Invocation(rule, tx.objects().root(), subject(match), 0, values, Struct.EMPTY),
              cause);
    } else {
      tx.outcome().add(rule, Firing.Kind.FIRED, subject(match));
      run(match, cause);
    }
  }

  private void run(Match match, @Nullable Cause cause) {
    tx.journal()
        .runAs(
            requireNonNull(match.rule().drl()).group() != null
                ? tx.loops().beginUnwatched(match.rule(), subject(match), cause)
                : tx.loops().begin(match.rule(), subject(match), match.signature(), cause),
            () ->
                act(
                    match.rule(),
                    subject(match),
                    match.isNoLoop(),
                    () -> memory.consequences().run(tx, matches.stateful(), match)));
  }

  /** Runs a separate action, or a firing that was logged. */
  void runStored(Invocation invocation) {
    Reaction rule = invocation.rule();
    act(
        rule,
        invocation.self(),
        named(rule, invocation.self(), () -> memory.consequences().isNoLoop(rule)),
        () -> memory.consequences().run(tx, matches.stateful(), rule, invocation.arguments()));
  }

  private void act(Reaction rule, Instance subject, boolean isNoLoop, Runnable consequence) {
    Reaction outer = noLoop;
    noLoop = isNoLoop ? rule : null;
    try {
      named(
          rule,
          subject,
          () -> {
            consequence.run();
            return rule;
          });
      tx.flush();
    } finally {
      noLoop = outer;
    }
  }

  /** A suspended or ignored match goes on standing, which is how it is found again. */
  private void check(Matches.Pending pending, @Nullable Cause cause, boolean maySuspend) {
    Match match = pending.match;
    Status status = status(match.rule());
    if (status != Status.IGNORED
        && !(maySuspend
            && status == Status.SUSPENDED
            && match.rule().mode() == Coupling.IMMEDIATE)) {
      Runnable notRepaired = tx.outcome().mark();
      tx.outcome().add(match.rule(), Firing.Kind.REPAIRED, subject(match));
      int before = tx.journal().size();
      run(match, cause);
      if (tx.journal().size() == before) {
        notRepaired.run();
      }
      if (pending.open && memory.stands(pending.match)) {
        audited.add(pending.match);
        checks.refuse(violation(pending.match));
      }
    }
    matches.close(pending);
  }

  /** Checks the standing matches of constraints now, and says whether there were any. */
  boolean checkStanding(Predicate<Reaction> wanted, boolean deferredToo) {
    List<AgendaItem> items =
        memory.violations(rule -> wanted.test(rule) && status(rule) != Status.IGNORED).stream()
            .filter(match -> !checks.isAuditing() || !audited.contains(match))
            .filter(
                match ->
                    deferredToo
                        || match.rule().mode() == Coupling.IMMEDIATE
                        || !matches.isPending(match))
            .map(match -> item(matches.open(match), tx.journal().cause(), false))
            .toList();
    tx.agenda().runNow(items);
    return !items.isEmpty();
  }

  /** Runs what comes after all else, and says whether that may have raised more work. */
  boolean runLast() {
    // As in YAML, an empty database need not keep a constraint that needs objects.
    if (!tx.objects().all().isEmpty() && checkStanding(rule -> true, true)) {
      return true;
    }
    List<AgendaItem> items = List.copyOf(separate);
    separate.clear();
    tx.agenda().runNow(items);
    return false;
  }

  /** Of the standing matches that have the object, or of all. */
  List<Violation> violations(@Nullable Instance only, boolean ignoredToo) {
    return memory.violations(rule -> ignoredToo || status(rule) != Status.IGNORED).stream()
        .filter(match -> only == null || match.objects().contains(only))
        .map(this::violation)
        .toList();
  }

  private Violation violation(Match match) {
    List<Instance> objects = match.objects();
    String message =
        objects.isEmpty()
            ? "its conditions are met"
            : "its conditions are met by "
                + objects.stream().map(Instance::toString).collect(joining(" and "));
    String text = match.rule().text();
    return new Violation(
        match.rule().fullName(),
        message,
        subject(match).refUnlessRoot(),
        requireNonNull(match.rule().drl()).local() ? null : Refusal.locate(match.rule().span()),
        text.isEmpty() ? null : text,
        memory.values(tx, match),
        null,
        List.of());
  }

  private Instance subject(Match match) {
    Instance first = match.subject();
    return first == null ? tx.objects().root() : first;
  }

  private static <T> T named(Reaction rule, Instance subject, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw refusal.within(rule, subject);
    }
  }
}
