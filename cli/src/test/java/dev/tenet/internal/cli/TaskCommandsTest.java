package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tenet.Session;
import dev.tenet.TaskOffer;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.CliFixture.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TaskCommandsTest extends CliFixture {
  private static final Pattern BLOCK = Pattern.compile("(?s)```\\w+ file=(\\S+)\n(.*?)```");

  /** The schema and the worker are those of the manual. */
  @BeforeEach
  void applyTheManualsSchema() throws IOException {
    BLOCK
        .matcher(Files.readString(Path.of("../docs/tasks.md")))
        .results()
        .forEach(block -> write(block.group(1), block.group(2)));
    done("apply", folder.resolve("billing.yaml").toString());
    done(
        "exec",
        "-e",
        "create Invoice(number = 1, total = 25); create Invoice(number = 2, total = 5000)");
  }

  @Test
  void theWorkerOfTheManualChargesOneInvoiceAndDeclinesTheOther() throws Exception {
    try (Served server =
        new Served(folder, "secret", "--db", db().toString(), "--interleave-due-work")) {
      ProcessBuilder builder =
          new ProcessBuilder("python3", "worker.py").directory(folder.toFile()).inheritIO();
      builder
          .environment()
          .putAll(
              Map.of(
                  "TENET_URL",
                  server.address,
                  "TENET_WORKER_TOKEN",
                  Served.WORKER_TOKEN,
                  "no_proxy",
                  "*"));
      Process worker;
      try {
        worker = builder.start();
      } catch (IOException missing) {
        assertThat(Boolean.getBoolean("tenet.skipNothing"))
            .as("python3 is not on the PATH")
            .isFalse();
        System.out.println("Skipping the worker of the manual: python3 is not on the PATH.");
        worker = abort();
      }
      try {
        for (int i = 0;
            server.exec("try-" + i, "if count(tasks()) > 0 { abort 'not yet' }").statusCode()
                != 200;
            i++) {
          assertThat(worker.waitFor(20, TimeUnit.MILLISECONDS))
              .as("the worker has ended")
              .isFalse();
        }
      } finally {
        worker.destroyForcibly().waitFor();
      }
    }
    assertThat(
            done(
                "query",
                "[startsWith(Invoice[1].receipt, 'receipt-'), Invoice[2].problem == 'over the limit']"))
        .isEqualTo("true\ntrue\n");
  }

  @Test
  void tasksAreListedExplainedAndMissedByAnExport() {
    try (Session session = Tenet.builder(db()).clock(clock).open()) {
      List<TaskOffer> offers = session.tasks().take(List.of(), 2, Duration.ZERO);
      session.tasks().fail(offers.get(0).token(), "bank is down", false);
      session.write(tx -> tx.execute("cancel Invoice[2].charge"));
      session.tasks().complete(offers.get(1).token(), "r-2");
    }
    assertThat(done("tasks"))
        .contains("Invoice.charge", "waiting", "its next try", "bank is down")
        .doesNotContain("Invoice[2]");
    assertThat(done("why", "Invoice[1]"))
        .contains(
            "Invoice.charge(amount = 25): waiting, and waits for its next try",
            "Invoice.charge, attempt 1: failed at 2026-01-01T00:00:00Z: bank is down");
    assertThat(onDb("export", "Invoice").err()).contains("Invoice.charge has 1 unfinished");
    assertThat(done("tasks", "--late")).contains("Invoice[2]", "'r-2'");
    assertThat(done("tasks", "--dismiss", "1")).isEqualTo("Dismissed 1.\n");
    assertThat(onDb("tasks", "--late").err()).isEqualTo("No late successes.\n");
    assertThat(onDb("tasks", "--task", "charge"))
        .extracting(Result::status, Result::err)
        .containsExactly(2, "tenet: there is no task 'charge'; did you mean 'Invoice.charge'?\n");
  }

  @Test
  void aMessageIsSetAsideAndPutBack() {
    done("exec", "-e", "emit a(); emit b()");
    assertThat(done("messages", "--set-aside", "2")).isEqualTo("Set 2 aside.\n");
    assertThat(done("messages", "--aside").lines()).singleElement().asString().contains("\"b\"");
    done("messages", "--put-back", "2");
    assertThat(done("messages", "--aside")).isEmpty();
    assertThat(onDb("messages", "--set-aside", "7").err()).contains("no undelivered message 7");
  }
}
