package dev.tenet.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SampleWarningsTest {
  @Test
  void everySampleChecksWithNeitherWarningNorNote() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("."))) {
      assertThat(
              folders
                  .map(folder -> folder.resolve(folder.getFileName() + ".yaml"))
                  .filter(Files::isRegularFile))
          .hasSizeGreaterThanOrEqualTo(6)
          .allSatisfy(file -> assertThat(Schema.load(file).warnings()).isEmpty());
    }
  }

  @Test
  void theRowOfCellsIsSilentOnlyBecauseItAcknowledgesItsCycle() throws IOException {
    String unacknowledged =
        Files.readString(Path.of("cells", "cells.yaml")).replace("allowCycle: true", "");
    assertThat(Schema.parse(unacknowledged).warnings())
        .map(Diagnostic::message)
        .contains("Cell.touchesRight can trigger itself in a cycle, by update Cell.x");
  }
}
