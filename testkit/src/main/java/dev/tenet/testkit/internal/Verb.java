package dev.tenet.testkit.internal;

import java.util.List;
import java.util.stream.Stream;

/** The key that says what a step is, and the other keys that such a step may have. */
record Verb(String key, List<String> options) {
  static final List<Verb> ALL =
      List.of(
          new Verb("do", List.of("rejected", "user", "answers", "warned", "in", "deadline")),
          new Verb("finish", List.of("rejected", "user")),
          new Verb("cancel", List.of("rejected", "user")),
          new Verb("answer", List.of("rejected", "user", "answers")),
          new Verb("expect", List.of("user")),
          new Verb("emitted", List.of()),
          new Verb("running", List.of()),
          new Verb("complete", List.of("result")),
          new Verb("fail", List.of("error", "permanent")),
          new Verb("advance", List.of()),
          new Verb("reopen", List.of()),
          new Verb("compact", List.of()),
          new Verb("apply", List.of("rejected", "allowDrop")),
          new Verb("import", List.of("rejected")));

  static final List<String> ALL_KEYS =
      ALL.stream().flatMap(verb -> verb.keys().stream()).distinct().toList();

  List<String> keys() {
    return Stream.concat(Stream.of(key), options.stream()).toList();
  }
}
