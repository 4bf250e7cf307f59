package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.AppliedVersion;
import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Session;
import dev.tenet.internal.engine.simulation.Dice;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Applies mutated schemas to the engine and the model, and judges what is refused. */
record SchemaChanges(Dice dice, Model model, Database database, Mutator mutator) {
  /** Gives what came of it, for the counts. */
  String applyOne(Consumer<String> log) {
    Plan stored = model.state.plan;
    List<Mutation> chain = mutator.chain(stored);
    Plan plan = chain.get(chain.size() - 1).plan();
    chain.forEach(step -> log.accept("apply version " + step.plan().version + ": " + step.label()));
    Schema schema = database.load(plan);
    Session session = database.session;
    Schema earlier = session.schema();
    State before = model.state.copy();
    AtomicBoolean loses = new AtomicBoolean();
    try {
      chain.forEach(
          step -> model.transaction(() -> loses.set(step.applyTo(model) || loses.get()), true));
    } catch (Ending broken) {
      model.state = before;
      Ending.agree("applying it", Throwables.of(() -> session.apply(schema, true)), broken);
      return "schema changes refused";
    }
    if (loses.get()) {
      Ending.agree(
          "applying it without allowDrop",
          Throwables.of(() -> session.apply(schema, false)),
          Ending.refusal(Set.of("schema")));
    }
    if (dice.oneIn(4)) {
      SchemaChange preview = session.dryRunApply(schema, true);
      Judge.agree("the preview's refusal", preview.refusal(), Optional.empty());
      if (chain.stream().allMatch(step -> step.plan().migration.drops().isEmpty())) {
        Judge.agree(
            "whether there are losses, given " + preview.losses(),
            !preview.losses().isEmpty(),
            loses.get());
      }
    }
    boolean rises = plan.version > stored.version;
    if (database.onDisk && (rises || plan.version == 0) && dice.oneIn(3)) {
      log.accept("  by reopening");
      reopen(schema);
    } else {
      Throwable throwable = dice.oneIn(6) ? Throwables.any(dice) : null;
      database.host.ofFunction = throwable;
      Throwable thrown = Throwables.of(() -> session.apply(schema, loses.get()));
      boolean struck = database.host.hasThrown(throwable);
      Ending.agree("applying it", thrown, struck ? Ending.anyhow() : null);
      if (struck) {
        log.accept("  but a function throws " + Throwables.name(throwable));
        model.state = before;
        return "schema changes that threw";
      }
    }
    if (rises) {
      requireRecorded(chain);
      Ending.agree(
          "going back",
          Throwables.of(() -> database.session.apply(earlier, true)),
          Ending.refusal(Set.of("schema")));
    }
    return loses.get()
        ? "schema changes with losses"
        : chain.size() > 1 ? "chains of versions" : "schema changes";
  }

  private void requireRecorded(List<Mutation> chain) {
    List<Long> recorded =
        database.session.versions().stream().map(AppliedVersion::version).toList();
    Judge.agree(
        "the last versions",
        recorded.subList(Math.max(0, recorded.size() - chain.size()), recorded.size()),
        chain.stream().map(step -> step.plan().version).toList());
  }

  void reopen(Schema schema) {
    model.dueWork.openedAt = model.now;
    database.open(schema);
  }
}
