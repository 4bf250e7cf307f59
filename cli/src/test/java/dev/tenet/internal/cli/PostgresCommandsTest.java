package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tenet.Place;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.CliFixture.Result;
import dev.tenet.internal.servers.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The commands on PostgreSQL, while another instance has the database open. */
class PostgresCommandsTest extends CliFixture {
  private static Postgres server;
  private static int schemas;

  private final String shown = server.url() + "?currentSchema=shop" + ++schemas;
  private final String url = shown + "&user=postgres&password=secret";

  @BeforeAll
  static void start() throws IOException {
    assumeTrue(Postgres.isAtHandFor("the commands on PostgreSQL"));
    server = Postgres.start();
  }

  @AfterAll
  static void stop() {
    if (server != null) {
      server.close();
    }
  }

  @Override
  String[] withDb(String command, String... arguments) {
    return Stream.concat(Stream.of(command, "--db", url), Stream.of(arguments))
        .toArray(String[]::new);
  }

  @Test
  void everyCommandWorksBesideARunningInstance() {
    assertThat(onDb("query", "1").err()).contains(shown + " holds no database");
    assertThat(done("apply", write("shop.yaml", SHOP))).startsWith("Created " + shown + " with");
    try (Session running = Tenet.builder(Place.of(url)).clock(clock).open()) {
      done("exec", "-e", "create Item(sku = 'tea'); emit hello()");
      done("import", "Item=" + write("items.csv", "sku,qty\nrice,7\n"));
      done("apply", write("shop.yaml", SHOP.replace("schema: shop", "schema: shop\nversion: 1")));
      assertThat(piped("Item['tea'].qty += 1\n", "shell").status()).isZero();

      assertThat(running.<Object>read(tx -> tx.query("sum(Item.qty)"))).isEqualTo(13L);
      assertThat(done("query", "sum(Item.qty)")).isEqualTo("13\n");
      assertThat(done("export", "Item")).contains("rice");
      assertThat(done("why", "Item['tea']")).contains("qty");
      assertThat(done("versions")).contains("version 1");
      assertThat(done("messages")).contains("hello");
      assertThat(done("rules")).contains("inStock");
      List.of("tasks", "failures", "long", "validate").forEach(this::done);
      assertThat(done("compact")).isEqualTo("Compacted " + shown + ".\n");
      assertThat(done("verify")).isEqualTo(shown + " is sound.\n");
    }
  }

  @Test
  void backupCopiesBothWaysAndOverwritesNothing() throws Exception {
    createShop("create Item(sku = 'tea')");
    String other = url.replace("=shop", "=copy");

    assertThat(done("backup", db().toString()))
        .isEqualTo("Copied " + shown + " to db, and verified the copy.\n");
    try (Served served = new Served(folder, "", "--db", db().toString())) {
      assertThat(served.exec("k", "Item['tea'].qty = 9").statusCode()).isEqualTo(200);
      assertThat(tenet("backup", "--db", db().toString(), other).status()).isZero();
    }

    assertThat(tenet("query", "--db", other, "Item['tea'].qty").out()).isEqualTo("9\n");
    Result again = onDb("backup", other);
    assertThat(again.status()).isEqualTo(3);
    assertThat(again.err()).contains("holds a database already").doesNotContain("secret");
  }

  @Test
  void aUrlInTheWrongPlaceDoesNotShowItsPassword() {
    for (Result result :
        List.of(
            tenet("verify", "--db", "data", url, "--verbose"),
            tenet("verify", "--bd=" + url, "--db", "data"),
            tenet("verify", "--db", url, "--db", url),
            tenet("check", url),
            tenet("serve", "--db", url, "--port", url),
            tenet("serve", "--db", url, "--lease", "1ms"),
            tenet(url))) {
      assertThat(result.status()).as(result.err()).isEqualTo(2);
      assertThat(result.err()).isNotEmpty().doesNotContain("secret");
    }
  }

  @Test
  void theConsoleShowsTheInstances() throws Exception {
    assumeTrue(Browser.chromium().isPresent() && Browser.driver().isPresent());
    createShop("create Item(sku = 'tea')");
    try (Served served = new Served(folder, "", "--db", url);
        Session other = Tenet.builder(Place.of(url)).open();
        Browser browser = new Browser(folder)) {
      browser.open(served.address);
      browser.type("//input", served.token + Browser.ENTER);
      browser.click("//aside//a[text() = 'Instances']");
      browser.see(other.cluster().orElseThrow().instance());
      browser.see("There is no standby server");
      browser.screenshot(
          Files.createDirectories(Path.of("target", "screenshots")).resolve("instances.png"));
    }
  }
}
