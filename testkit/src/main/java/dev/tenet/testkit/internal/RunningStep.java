package dev.tenet.testkit.internal;

import dev.tenet.TaskInfo;
import java.util.List;

/** Checks the attempts in hand. */
record RunningStep(List<Expected> expected) implements Step {
  static final String NONE = "no attempts";

  @Override
  public void play(Stage stage) {
    String wanted = Expected.show(expected, NONE);
    stage.narrator().step("running", wanted);
    List<TaskInfo> actual = stage.worker().running();
    String difference =
        Expected.difference(
            expected,
            actual,
            (each, task) ->
                FileWorker.isNamed(task, each.name()) && each.hasValues(task.arguments(), stage));
    if (difference != null) {
      throw new Mismatch("attempt " + difference, wanted, FileWorker.show(actual), null);
    }
  }
}
