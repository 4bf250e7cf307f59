package dev.tenet.testkit.internal;

import dev.tenet.Message;
import java.util.List;
import java.util.stream.Collectors;

/** Checks the messages since the last such step, and marks them as delivered. */
record EmittedStep(List<Expected> expected) implements Step {
  private static final String NONE = "no messages";

  @Override
  public void play(Stage stage) {
    String wanted = Expected.show(expected, NONE);
    stage.narrator().step("emitted", wanted);
    List<Message> actual = stage.session().messages();
    String difference =
        Expected.difference(
            expected,
            actual,
            (each, message) ->
                each.name().equals(message.name()) && each.hasValues(message.fields(), stage));
    if (difference != null) {
      throw new Mismatch(
          "message " + difference,
          wanted,
          actual.isEmpty()
              ? NONE
              : actual.stream().map(Values::show).collect(Collectors.joining("\n")),
          null);
    }
    stage.session().acknowledge(actual);
  }
}
