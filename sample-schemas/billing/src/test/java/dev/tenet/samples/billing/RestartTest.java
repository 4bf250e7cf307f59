package dev.tenet.samples.billing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.samples.billing.model.Customer;
import dev.tenet.samples.billing.model.Invoice;
import dev.tenet.samples.billing.model.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.util.TestSocketUtils;

class RestartTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir Path folder;
  private final FakeProvider provider = new FakeProvider(0);

  @AfterEach
  void stop() {
    provider.close();
  }

  private List<String> settings() {
    return List.of(
        "--tenet.db=" + folder.resolve("data"), "--billing.provider=" + provider.address());
  }

  private ConfigurableApplicationContext restart() {
    return new SpringApplicationBuilder(BillingApplication.class)
        .web(WebApplicationType.NONE)
        .run(settings().toArray(String[]::new));
  }

  private Process launch(int port) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                BillingApplication.class.getName(),
                "--server.port=" + port));
    command.addAll(settings());
    ProcessBuilder process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(new File("target/killed.log"));
    process.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return process.start();
  }

  @Test
  void killedInTheMiddleOfAChargeAndRestartedItChargesOnce() throws Exception {
    provider.silent = true;
    Client client = new Client(TestSocketUtils.findAvailableTcpPort());
    Process process = launch(client.port());
    try {
      await()
          .atMost(PATIENCE)
          .failFast("see target/killed.log", () -> !process.isAlive())
          .ignoreExceptions()
          .until(() -> client.get("/report").startsWith("200"));
      client.register("ada", "UTC");
      client.subscribe(1, "9.50");
      await().atMost(PATIENCE).until(() -> !provider.charges.isEmpty());
    } finally {
      process.destroyForcibly().waitFor();
    }
    provider.silent = false;

    try (ConfigurableApplicationContext restarted = restart()) {
      Session session = restarted.getBean(Session.class);
      Invoice.Snapshot paid =
          await()
              .atMost(PATIENCE)
              .until(
                  () -> session.read(tx -> Invoice.find(tx, 1).orElseThrow().snapshot()),
                  invoice -> invoice.status() == Status.PAID);

      String key = provider.calls.get(0);
      assertThat(provider.calls).containsExactly(key, key);
      assertThat(provider.charges).containsOnlyKeys(key);
      assertThat(paid.receipt()).isEqualTo("receipt-" + key);
    }
  }

  @Test
  void aDatabaseOfTheFirstVersionIsMigratedAtTheStart() {
    try (Session first =
        Tenet.builder(Schema.loadResource("billing-1.yaml"))
            .directory(folder.resolve("data"))
            .open()) {
      first.write(
          tx ->
              tx.execute(
                  "create Customer(region = 'europe'); create Subscription(customer = create Customer(email = 'bob@example.com', region = 'america'), plan = 'basic', price = 5)"));
    }

    try (ConfigurableApplicationContext restarted = restart()) {
      Session session = restarted.getBean(Session.class);

      assertThat(
              session.<List<String>>read(
                  tx -> Customer.all(tx).stream().map(Customer::getZone).toList()))
          .containsExactly("Europe/Paris", "America/New_York");
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  session.read(tx -> Invoice.find(tx, 1).orElseThrow().getStatus()) == Status.PAID);
    }
  }
}
