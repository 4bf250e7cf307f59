package dev.tenet.internal.engine.simulation.tasks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine is given a schema that is slightly wrong, and the model must notice. */
class PlantedTaskFaultTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ', lane: road'       | ''
      ', priority: rank'   | ', priority: -rank'
      'per: 4s'            | 'per: 3s'
      'concurrency: 2'     | 'concurrency: 3'
      'max: 3s'            | 'max: 4s'
      'timeout: 5s'        | 'timeout: 6s'
      'times: 2'           | 'times: 3'
      """)
  void theModelNotices(String right, String wrong, @TempDir Path folder) {
    assertThatThrownBy(
            () -> {
              for (long seed = 1; seed < 100; seed++) {
                TaskSimulation simulation =
                    new TaskSimulation(seed, folder.resolve("db" + seed), new TreeMap<>());
                simulation.tamper = text -> text.replace(right, wrong);
                simulation.run(200);
              }
            })
        .isInstanceOf(AssertionError.class)
        .hasCauseInstanceOf(AssertionError.class);
  }
}
