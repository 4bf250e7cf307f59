package dev.tenet.internal.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the benchmarks working, at a size that says nothing about speed. */
class MeasuresTest {
  @TempDir Path folder;

  /**
   * Left out are those that need the launcher, PostgreSQL, the real clock or a checkpoint's worth
   * of commits.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "memory",
        "durable",
        "writers",
        "wage",
        "seating",
        "selling",
        "long",
        "open",
        "apply",
        "size",
        "aggregate",
        "booking",
        "count",
        "unrelated",
        "backlog",
        "queries",
        "domino"
      })
  void allSidesEndWithTheSameAnswers(String name) throws Exception {
    Measure measure = Main.measure(name);
    Bench bench = new Bench(folder, 0.001);
    for (Side preparation : measure.preparations()) {
      preparation.work().run(bench);
    }
    Results results = new Results();
    for (Side side : measure.sides()) {
      results.add(side.name(), side.work().run(bench));
    }
    Report report = new Report();

    measure.rows().accept(results, report);

    assertThat(report.toString()).startsWith("| Measure |").containsPattern("\\d (µs|ms|s) ");
  }

  @Test
  void everyWorkflowEndsWithItsReceipt() {
    try (Payments payments = new TenetPayments(folder, Duration.ZERO)) {
      Meter.share(4, 0, 40, payments::startAndApprove);
      payments.awaitFinished(40);
      assertThat(payments.paid()).isEqualTo(40);
    }
  }

  @Test
  void aSideWithAnotherAnswerFailsTheMeasure() {
    Results results = new Results();
    results.add("tenet", Sample.NONE.answering(7));

    assertThatThrownBy(() -> results.add("sqlite", Sample.NONE.answering(8)))
        .hasMessage("the answer of sqlite is 8, but should be 7");
  }

  @Test
  void aRowGivesTheMediansAndTheirRatio() {
    Results results = new Results();
    List.of(9.0, 2.0, 1.0)
        .forEach(time -> results.add("small", Sample.NONE.with(Meter.MICROS, time)));
    List.of(3.0, 4.0).forEach(time -> results.add("large", Sample.NONE.with(Meter.MICROS, time)));
    Report report = new Report();

    report.growth("A write", results);

    assertThat(report.toString()).endsWith("| A write | 2 µs | 3.5 µs | 1.75x |");
  }
}
