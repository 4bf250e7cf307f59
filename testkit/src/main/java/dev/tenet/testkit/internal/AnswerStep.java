package dev.tenet.testkit.internal;

import dev.tenet.SchemaException;
import dev.tenet.TaskInfo;
import dev.tenet.internal.dsl.source.Snippet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers the oldest attempt in hand at a task.
 *
 * @param error null for a success
 */
record AnswerStep(String task, @Nullable Snippet result, @Nullable String error, boolean permanent)
    implements Step {
  @Override
  public void play(Stage stage) {
    stage
        .narrator()
        .step(
            error == null ? "answer" : "fail",
            task
                + (error != null
                    ? (permanent ? ", for good: " : ": ") + error
                    : result == null ? "" : " with " + result.text()));
    List<TaskInfo> running = stage.worker().running();
    String token =
        stage
            .worker()
            .token(
                running.stream()
                    .filter(each -> FileWorker.isNamed(each, task))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new Mismatch(
                                "there is no such attempt to answer",
                                "an attempt at " + task,
                                FileWorker.show(running),
                                null)));
    if (error == null) {
      stage.session().tasks().complete(token, result == null ? null : evaluate(result, stage));
    } else {
      stage.session().tasks().fail(token, error, permanent);
    }
  }

  private static @Nullable Object evaluate(Snippet expression, Stage stage) {
    try {
      return stage.session().read(tx -> tx.query(expression.text(), stage.variables()));
    } catch (SchemaException e) {
      throw Reports.badScript(expression, e);
    }
  }
}
