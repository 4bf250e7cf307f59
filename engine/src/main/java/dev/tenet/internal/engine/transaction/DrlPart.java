package dev.tenet.internal.engine.transaction;

import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The DRL of one transaction. The defaults are those of a program that has none. */
public interface DrlPart extends Participant {
  DrlPart NONE = new DrlPart() {};

  /** Makes the part for each transaction of one database. */
  @FunctionalInterface
  interface Factory {
    DrlPart join(Workspace tx, Checks checks, Triggers triggers, @Nullable JavaObjects objects);
  }

  /**
   * This comes before the first change that DRL is to see.
   *
   * @param fireStanding whether what matches already is to fire, as in a new database
   */
  default void start(boolean fireStanding) {}

  /**
   * Brings the facts up to the journal without firing anything, for a part that was not started.
   */
  default void absorb() {}

  /** Comes before a savepoint, and around a change of the rules' statuses. */
  default void rest() {}

  /** The deferred agenda is about to run. */
  default void beginFinishing() {}

  default void focus(String group) {
    throw Refusal.error("there is no agenda group '" + group + "', since no DRL rule names one");
  }

  /** Matches a fact afresh, as Drools' {@code update} does, even if nothing has changed. */
  default void matchAgain(Instance object) {}

  /** Runs a separate action, or a firing that was logged. */
  default void runStored(Invocation invocation) {
    throw new IllegalStateException(invocation.rule() + " is not written in DRL");
  }

  /** Checks the standing matches of the wanted constraints now. */
  default void checkStanding(Predicate<Reaction> wanted, boolean deferredToo) {}

  /** Of the standing matches that have the object, or of all. */
  default List<Violation> violations(@Nullable Instance only, boolean ignoredToo) {
    return List.of();
  }

  /** Runs a query on the objects as they are now. */
  default List<Map<String, @Nullable Object>> query(String name, List<@Nullable Object> arguments) {
    throw new IllegalArgumentException(
        "there is no query '" + name + "', since the schema has no DRL");
  }

  /** Drops the facts, which may no longer be those of the objects. This allocates nothing. */
  default void distrust() {}
}
