package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Schema;
import dev.tenet.SchemaChange;
import dev.tenet.Session;
import dev.tenet.internal.engine.simulation.Dice;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Applies mutated schemas to the engine and the model, and judges what is refused. */
record SchemaChanges(Dice dice, Model model, Database database, Mutator mutator) {
  /** Gives what came of it, for the counts. */
  String applyOne(Consumer<String> log) {
    Mutation mutation = mutator.next(model.state.plan);
    log.accept("apply: " + mutation.label());
    Schema schema = database.load(mutation.plan());
    Session session = database.session;
    State before = model.state.copy();
    AtomicBoolean loses = new AtomicBoolean();
    try {
      model.transaction(() -> loses.set(mutation.applyTo(model)), true);
    } catch (Ending broken) {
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
      Judge.agree(
          "whether there are losses, given " + preview.losses(),
          !preview.losses().isEmpty(),
          loses.get());
    }
    if (database.onDisk && dice.oneIn(3)) {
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
    return loses.get() ? "schema changes with losses" : "schema changes";
  }

  void reopen(Schema schema) {
    model.dueWork.openedAt = model.now;
    database.open(schema);
  }
}
