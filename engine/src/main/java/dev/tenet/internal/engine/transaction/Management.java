package dev.tenet.internal.engine.transaction;

import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.StatusRow;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.state.work.Statuses;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.checks.PendingCheck;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Carries out {@code enforce}, {@code suspend}, {@code ignore}, {@code clear} and {@code fire}. */
final class Management {
  private final Txn tx;

  private int lastingChanges;

  Management(Txn tx) {
    this.tx = tx;
  }

  void apply(Verb verb, List<Rule> named, StatusScope scope, @Nullable Runnable block) {
    // What was written before this statement falls under the earlier statuses.
    tx.flush();
    List<Rule> rules = applicable(verb, named, scope);
    Status status =
        verb == Verb.IGNORE
            ? Status.IGNORED
            : verb == Verb.SUSPEND ? Status.SUSPENDED : Status.ENFORCED;
    if (verb == Verb.FIRE) {
      fire((Reaction) rules.get(0), scope.object());
    } else if (verb == Verb.CLEAR) {
      release(rules, scope, true);
    } else if (block != null) {
      during(rules, scope, status, block);
    } else {
      lastingChanges++;
      change(rules, scope, () -> rules.forEach(rule -> set(rule, scope, status)));
      if (verb == Verb.ENFORCE) {
        release(rules, scope, false);
      }
    }
  }

  /** Like a method's, a rule's name stands for the override that the object or class has. */
  static List<Rule> inForce(List<Rule> rules, StatusScope scope) {
    return rules.stream().map(rule -> inForce(rule, scope)).distinct().toList();
  }

  private static Rule inForce(Rule rule, StatusScope scope) {
    ClassDef type = scope.object() != null ? scope.object().type() : scope.type();
    return type != null
            && !rule.owner().isRoot()
            && type.isA(rule.owner())
            && type.member(rule.name()) instanceof Rule override
        ? override
        : rule;
  }

  private List<Rule> applicable(Verb verb, List<Rule> rules, StatusScope scope) {
    Instance object = scope.object();
    if (object != null && !object.exists() && verb != Verb.CLEAR) {
      throw Refusal.error("cannot " + verb + " a rule for " + object + ", which has been deleted");
    }
    Predicate<ClassDef> inScope =
        type ->
            object != null
                ? object.type().isA(type)
                : scope.type() == null || scope.type().overlaps(type);
    List<Rule> applicable =
        rules.stream().filter(rule -> inScope.test(RuleGroups.subjectClass(rule))).toList();
    if (applicable.isEmpty() && !rules.isEmpty()) {
      String hint = RuleGroups.narrowingHint(rules);
      String advice = hint == null ? "" : "; " + hint;
      if (verb == Verb.FIRE) {
        throw Refusal.error(
            rules.get(0)
                + " is not a rule of "
                + (object != null ? object : scope.type())
                + advice);
      }
      ClassDef type = object != null ? object.type() : scope.type();
      tx.outcome()
          .warnOnce("'" + verb + "' did nothing: " + RuleGroups.whyNotFor(rules, type) + advice);
    }
    return applicable;
  }

  private void during(List<Rule> rules, StatusScope scope, Status status, Runnable block) {
    Map<Rule, @Nullable StatusRow> earlier = new LinkedHashMap<>();
    rules.forEach(rule -> earlier.put(rule, statuses().setting(rule, scope)));
    int changesBefore = lastingChanges;
    // Whatever leaves the block undoes it, by a savepoint or with the whole transaction.
    tx.checks()
        .inBlock(
            () -> {
              change(
                  status == Status.IGNORED ? List.of() : rules,
                  scope,
                  () -> rules.forEach(rule -> set(rule, scope, status)));
              if (status == Status.ENFORCED) {
                enforcing(rules, scope, block);
              } else {
                block.run();
              }
              tx.flush();
            });
    // All that was covered before is either untouched or among the skipped checks.
    change(
        lastingChanges == changesBefore ? List.of() : rules,
        scope,
        () -> earlier.forEach((rule, row) -> put(rule, scope, row == null ? null : row.status())));
    tx.checks().runSkipped();
    release(rules, scope, false);
  }

  /** What the block sets off has its turn before the rules are off again, even inside a method. */
  private void enforcing(List<Rule> rules, StatusScope scope, Runnable block) {
    release(rules, scope, false);
    tx.triggers()
        .events()
        .interrupting(
            () -> {
              tx.agenda().scope(block);
              return this;
            });
    release(rules, scope, true);
  }

  /** Changes statuses, and checks the objects that this brings under one of the constraints. */
  private void change(List<Rule> rules, StatusScope scope, Runnable change) {
    List<PendingCheck> uncovered = new ArrayList<>();
    for (Rule rule : rules) {
      if (rule instanceof Constraint constraint && statuses().mayBeIgnored(rule)) {
        for (Instance object :
            scope.object() != null ? List.of(scope.object()) : tx.objects().subjects(rule)) {
          if (scope.covers(object)
              && rule.appliesTo(object.type())
              && statuses().of(rule, object) == Status.IGNORED) {
            uncovered.add(new PendingCheck(tx.program().compiled(constraint), object));
          }
        }
      }
    }
    change.run();
    uncovered.removeIf(
        due ->
            statuses().of(due.constraint(), due.object()) == Status.IGNORED
                || tx.program().compiled(due.constraint()).isAtRest(tx, due.object()));
    tx.checks().cover(uncovered);
  }

  private void set(Rule rule, StatusScope scope, Status status) {
    put(rule, scope, status == statuses().inherited(rule, scope) ? null : status);
  }

  private void put(Rule rule, StatusScope scope, @Nullable Status status) {
    StatusRow row = statuses().setting(rule, scope);
    if (status != null && (scope.object() == null || scope.object().exists())) {
      tx.journal()
          .put(
              statuses(),
              new StatusRow(
                  row != null ? row.id() : tx.journal().newId(Space.SETTING), rule, scope, status));
    } else if (row != null) {
      tx.journal().remove(statuses(), row.id());
    }
  }

  /**
   * Runs waiting checks and logged firings: all in the scope, or only those that are now enforced.
   */
  private void release(List<Rule> rules, StatusScope scope, boolean all) {
    BiPredicate<Rule, Instance> wanted =
        (rule, object) ->
            scope.covers(object) && (all || statuses().of(rule, object) == Status.ENFORCED);
    Set<Rule> named = Set.copyOf(rules);
    tx.checks()
        .runWaiting(
            due -> named.contains(due.constraint()) && wanted.test(due.constraint(), due.object()),
            all);
    tx.drl()
        .checkStanding(rule -> named.contains(rule) && wanted.test(rule, tx.objects().root()), all);
    rules.stream()
        .filter(Reaction.class::isInstance)
        .flatMap(rule -> tx.work().jobs().held((Reaction) rule).stream())
        .filter(job -> wanted.test(job.rule(), job.invocation().self()))
        .sorted(Comparator.comparingLong(Job::id))
        .toList()
        .forEach(job -> outsideCalls(() -> tx.triggers().separate().release(job)));
  }

  private void fire(Reaction rule, @Nullable Instance object) {
    if (rule.drl() != null) {
      throw Refusal.error(rule + " is written in DRL, and fires only for a match");
    }
    Instance root = tx.objects().root();
    if (object == null && !RuleGroups.subjectClass(rule).isRoot()) {
      throw Refusal.error("firing " + rule + " needs an object");
    }
    Instance self = object == null ? root : object;

    Invocation invocation =
        new Invocation(
            rule,
            rule.owner().isRoot() ? root : self,
            self,
            0,
            Struct.EMPTY,
            Invocation.plainEvent(self, tx.now()).with("due", tx.now()));
    tx.outcome().add(rule, Firing.Kind.FIRED, self);
    AgendaItem action =
        tx.triggers().reactions().action(invocation, Job.Stage.ACTION, tx.journal().cause());
    outsideCalls(() -> tx.agenda().runNow(List.of(action)));
  }

  /** An action that runs by hand has no call of its own to skip, and must not skip another's. */
  private void outsideCalls(Runnable action) {
    tx.skips().during(action);
  }

  private Statuses statuses() {
    return tx.work().statuses();
  }
}
