package dev.tenet.testkit.internal;

import dev.tenet.Message;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the messages since the last such step, and marks them as delivered. */
record EmittedStep(List<Expected> expected) implements Step {
  /** A message, with those of its fields that matter. */
  record Expected(String name, Yaml.@Nullable Mapping fields) {
    boolean matches(Message message, ValueMatcher matcher) {
      return name.equals(message.name())
          && (fields == null || matcher.matches(fields, message.fields()));
    }

    String show() {
      return fields == null ? name : name + "(" + Values.writtenParts(fields) + ")";
    }
  }

  @Override
  public void play(Stage stage) {
    List<String> wanted = expected.stream().map(Expected::show).toList();
    stage.narrator().step("emitted", lines(wanted));
    List<Message> actual = stage.session().messages();
    ValueMatcher matcher = new ValueMatcher(stage.variables());
    int alike = 0;
    while (alike < Math.min(expected.size(), actual.size())
        && expected.get(alike).matches(actual.get(alike), matcher)) {
      alike++;
    }
    if (alike < Math.max(expected.size(), actual.size())) {
      String how =
          alike == actual.size()
              ? " is missing"
              : alike == expected.size() ? " was not expected" : " differs";
      throw new Mismatch(
          "message " + (alike + 1) + how,
          lines(wanted),
          lines(actual.stream().map(Values::show).toList()),
          null);
    }
    stage.session().acknowledge(actual);
  }

  private static String lines(List<String> messages) {
    return messages.isEmpty() ? "no messages" : String.join("\n", messages);
  }
}
