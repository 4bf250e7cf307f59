package dev.tenet.testkit.internal;

import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.internal.dsl.source.Snippet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that each expression is true, and reports all that are not. */
record ExpectStep(List<Snippet> expressions, @Nullable String user) implements Step {
  @Override
  public void play(Stage stage) {
    List<StepFailure> failures = new ArrayList<>();
    for (Snippet expression : expressions) {
      stage.narrator().step("expect", user, expression.text());
      try {
        Object value = stage.as(user).read(tx -> tx.query(expression.text(), stage.variables()));
        if (!(value instanceof Boolean holds && holds)) {
          failures.add(failure(expression, describe(value, stage, expression), null));
        }
      } catch (SchemaException e) {
        failures.add(Reports.badScript(expression, e));
      } catch (RefusedException e) {
        failures.add(failure(expression, e.getMessage(), e));
      }
    }
    if (!failures.isEmpty()) {
      throw Reports.together(failures);
    }
  }

  private String describe(@Nullable Object value, Stage stage, Snippet expression) {
    if (value != null && !(value instanceof Boolean)) {
      return Values.show(value) + ", which is not a bool";
    }
    String reads = stage.as(user).read(tx -> tx.readings(expression.text(), stage.variables()));
    return (value == null ? "unknown (null)" : "false")
        + (reads.isEmpty() ? "" : ", with " + reads);
  }

  private static StepFailure failure(Snippet expression, String actual, @Nullable Throwable cause) {
    return Reports.failure(
        expression.whole(),
        "this is not true",
        Reports.compare(expression.whole().flatText(), actual),
        cause);
  }
}
