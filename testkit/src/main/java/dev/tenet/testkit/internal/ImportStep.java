package dev.tenet.testkit.internal;

import static java.util.stream.Collectors.joining;

import dev.tenet.Import;
import java.util.Map;

/** Imports files in one transaction. */
record ImportStep(Import files, Outcome outcome) implements Step {
  @Override
  public void play(Stage stage) {
    stage
        .narrator()
        .step(
            "import",
            files.sources().stream()
                .map(source -> source.className() + " from " + source.file().getFileName())
                .collect(joining("\n")));
    outcome.demand(
        stage,
        () -> {
          Map<String, Long> counts = stage.session().writeAndGet(tx -> tx.importFiles(files));
          stage
              .narrator()
              .effect(
                  counts.entrySet().stream()
                      .map(count -> count.getValue() + " " + count.getKey())
                      .collect(joining(", ", "imported ", "")));
        });
  }
}
