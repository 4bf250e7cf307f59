package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.DrlPart;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The DRL of one transaction, in a program that has some. It does nothing until it is started. */
final class ActiveDrlPart implements DrlPart {
  private final Workspace tx;
  private final Checks checks;
  private final Triggers triggers;
  private final DrlRuntime host;
  private @Nullable Matches matches;

  /** Both are null unless the DRL is stateful. */
  private final @Nullable JavaObjects javaObjects;

  private @Nullable StatefulPart stateful;
  private @Nullable WorkingMemory privateMemory;

  ActiveDrlPart(
      Workspace tx,
      Checks checks,
      Triggers triggers,
      @Nullable JavaObjects javaObjects,
      DrlRuntime host) {
    this.javaObjects = javaObjects;
    this.tx = tx;
    this.checks = checks;
    this.triggers = triggers;
    this.host = host;
  }

  @Override
  public void start(boolean fireStanding) {
    if (matches == null) {
      matches = new Matches(tx, checks, triggers, host.memory(), fireStanding);
      if (javaObjects != null) {
        stateful =
            new StatefulPart(tx, javaObjects, triggers, matches, host, host.memory(), fireStanding);
        matches.join(stateful);
      }
    }
  }

  private MatchFiring firing() {
    start(false);
    return requireNonNull(matches).firing();
  }

  @Override
  public void absorb() {
    WorkingMemory memory = host.memory();
    try {
      if (memory.isLoaded() && javaObjects != null) {
        StatefulPart.absorb(tx, javaObjects, memory);
      } else if (memory.isLoaded()) {
        memory.follow(tx, tx.journal().visibleChangesFrom(0), false, null);
      }
      if (!memory.isLoaded()) {
        memory.load(tx, false);
      }
    } catch (Refusal inACondition) {
      // The memory has been dropped, and whoever needs it next loads it afresh.
    }
  }

  @Override
  public void rest() {
    if (stateful != null) {
      stateful.rest();
    }
  }

  @Override
  public void beginFinishing() {
    if (stateful != null) {
      stateful.beginFinishing();
    }
  }

  @Override
  public void focus(String group) {
    List<String> groups =
        tx.objects().plan().schema().rules().stream()
            .map(rule -> rule.drl() == null ? null : rule.drl().group())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    String name = SessionCalls.group(group);
    if (javaObjects == null || !(groups.contains(name) || name.equals(DrlRule.MAIN))) {
      throw Refusal.error(
          "there is no agenda group '" + group + "'" + Suggestions.tail(group, groups));
    }
    start(false);
    requireNonNull(stateful).focus(name);
  }

  @Override
  public void matchAgain(Instance object) {
    if (stateful != null) {
      stateful.matchAgain(object);
    }
  }

  @Override
  public void commit() {
    if (stateful != null) {
      stateful.commit();
    }
  }

  @Override
  public void runStored(Invocation invocation) {
    firing().runStored(invocation);
  }

  @Override
  public void checkStanding(Predicate<Reaction> wanted, boolean deferredToo) {
    firing().checkStanding(wanted, deferredToo);
  }

  @Override
  public List<Violation> violations(@Nullable Instance only, boolean ignoredToo) {
    boolean anyConstraint =
        tx.objects().plan().schema().rules().stream()
            .anyMatch(rule -> rule.drl() != null && rule.drl().constraint());
    return !anyConstraint && Pin.isInSight()
        ? List.of()
        : asking(memory -> firing().violations(only, ignoredToo));
  }

  @Override
  public List<Map<String, @Nullable Object>> query(String name, List<@Nullable Object> arguments) {
    return asking(memory -> memory.query(tx, name, arguments));
  }

  /**
   * Writers change the database's working memory, so a read keeps them out while it asks that, and
   * needs its own once it is overtaken.
   */
  private <T> T asking(Function<WorkingMemory, T> question) {
    if (!Pin.isInSight()) {
      return tx.steps()
          .withoutPause(
              () -> {
                start(false);
                tx.flush();
                return question.apply(host.memory());
              });
    }
    if (privateMemory == null) {
      privateMemory = host.privateMemory();
      matches = null;
      stateful = null;
    }
    matches = matches == null ? new Matches(tx, checks, triggers, privateMemory, false) : matches;
    return question.apply(privateMemory);
  }

  @Override
  public void catchUp(boolean everything) {
    if (matches != null) {
      long progress = tx.journal().beginWork();
      if (stateful != null) {
        stateful.followTwins();
      }
      matches.follow();
      if (stateful != null) {
        stateful.offerWork();
      }
      tx.journal().endCatchingUp(progress);
    }
  }

  @Override
  public Runnable mark() {
    if (stateful != null) {
      return stateful.mark();
    }
    return () -> {
      if (matches != null) {
        matches.rewind();
      }
    };
  }

  @Override
  public boolean runLast() {
    return (stateful != null && stateful.runLast())
        || (matches != null && matches.firing().runLast());
  }

  @Override
  public void abort() {
    if (privateMemory != null) {
      privateMemory.dispose();
    } else if (stateful != null) {
      stateful.abort();
    } else if (matches != null) {
      matches.abandon();
    }
  }

  @Override
  public void distrust() {
    if (matches != null) {
      matches.distrust();
    }
  }
}
