package dev.tenet.testkit.internal;

import dev.tenet.LongTransaction;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finishes or cancels a long transaction, or answers its stored questions.
 *
 * @param answers by entry, for the verb that answers
 */
record LongStep(
    String verb,
    String name,
    @Nullable String user,
    Outcome outcome,
    Map<String, List<String>> answers)
    implements Step {
  @Override
  public void play(Stage stage) {
    stage.narrator().step(verb, user, name);
    stage.answers().offer(answers);
    outcome.demand(
        stage, () -> stage.as(user).write(tx -> act(tx.longTransaction(name), stage.answers())));
  }

  private void act(LongTransaction open, ScriptedAnswers script) {
    switch (verb) {
      case "finish" -> open.finish();
      case "cancel" -> open.cancel();
      default -> {
        if (!script.answerStored(open)) {
          throw new Mismatch(
              "none of these answers is waited for",
              String.valueOf(answers.keySet()),
              String.valueOf(
                  open.info().stream()
                      .flatMap(info -> info.questions().stream())
                      .map(LongTransaction.Question::entry)
                      .toList()),
              null);
        }
      }
    }
  }
}
