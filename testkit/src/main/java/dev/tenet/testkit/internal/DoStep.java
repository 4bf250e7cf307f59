package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.LongTransaction;
import dev.tenet.SchemaException;
import dev.tenet.Transaction;
import dev.tenet.Variables;
import dev.tenet.internal.dsl.source.Snippet;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements as one transaction.
 *
 * @param verb {@code do} or {@code setup}
 * @param warned null if warnings are not checked
 * @param answers for the questions of {@code solve}, by entry
 */
record DoStep(
    String verb,
    Snippet script,
    @Nullable String user,
    Outcome outcome,
    @Nullable List<String> warned,
    Map<String, List<String>> answers,
    @Nullable Within within)
    implements Step {
  /** The long transaction that it is a step of, and what gives its deadline from the time. */
  record Within(String name, Function<Instant, @Nullable Instant> deadline) {}

  @Override
  public void play(Stage stage) {
    stage
        .narrator()
        .step(within == null ? verb : verb + " in " + within.name(), user, script.text());
    stage.answers().offer(answers);
    try {
      outcome.demand(stage, () -> write(stage));
    } catch (SchemaException e) {
      throw Reports.badScript(script, e);
    }
  }

  private void write(Stage stage) {
    AtomicReference<Variables> made = new AtomicReference<>(stage.variables());
    Commit commit = stage.as(user).write(tx -> made.set(execute(tx, stage)));
    stage.remember(requireNonNull(made.get()));
    if (warned != null && !warned.equals(commit.warnings())) {
      throw new Mismatch(
          "the warnings differ", Values.show(warned), Values.show(commit.warnings()), null);
    }
  }

  private Variables execute(Transaction tx, Stage stage) {
    if (within == null) {
      return tx.execute(script.text(), stage.variables());
    }
    LongTransaction open = tx.longTransaction(within.name());
    open.step();
    Instant deadline = within.deadline().apply(tx.now());
    if (deadline != null) {
      open.cancelAt(deadline);
    }
    Variables made = tx.execute(script.text(), stage.variables());
    stage.answers().answerStored(open);
    return made;
  }
}
