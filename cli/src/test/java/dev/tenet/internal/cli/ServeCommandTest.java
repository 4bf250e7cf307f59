package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServeCommandTest extends CliFixture {
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aServerHoldsItsDirectoryKeepsKeysThroughAKillAndClosesCleanlyOnSigterm() throws Exception {
    createShop("create Item(sku = 'tea')");
    String sale = "Item['tea'].qty -= 1";
    String first;
    try (Served server = new Served(folder, "secret", "--db", db().toString())) {
      first = server.exec("sale-1", sale).body();
      Result held = onDb("query", "Item");
      assertThat(held.status()).isEqualTo(3);
      assertThat(held.err())
          .contains("in use by 'tenet serve'", server.address, "kill " + server.process.pid());
    }
    assertThat(done("query", "Item['tea'].qty")).isEqualTo("4\n");
    try (Served server = new Served(folder, "secret", "--db", db().toString())) {
      assertThat(server.exec("sale-1", sale).body()).isEqualTo(first);
      assertThat(server.exec("sale-2", sale).statusCode()).isEqualTo(200);
      assertThat(
              server
                  .exec("gone", "let i = create Item(sku = 'arsenic'); delete i; forget i")
                  .statusCode())
          .isEqualTo(200);
      backUpAndCompactWhileItRuns();
      server.process.destroy();
      assertThat(server.process.waitFor()).isZero();
      assertThat(Files.readAllLines(server.output))
          .containsExactly("Listening on " + server.address, "Stopped.");
    }
    assertThat(db().resolve("tenet.server")).doesNotExist();
    assertThat(db().resolve("tenet.token")).doesNotExist();
    assertThat(done("query", "Item['tea'].qty")).isEqualTo("3\n");
  }

  private void backUpAndCompactWhileItRuns() throws IOException {
    assertThat(Files.getPosixFilePermissions(db().resolve("tenet.token")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    String copy = folder.resolve("copy").toString();
    assertThat(done("backup", copy)).endsWith("verified the copy.\n");
    assertThat(tenet("query", "--db", copy, "Item.qty").out()).isEqualTo("3\n");
    assertThat(onDb("backup", copy).err()).contains("not an empty directory");
    assertThat(onDb("backup", db().resolve("inner").toString()).err())
        .contains("inside the database");
    assertThat(done("compact")).isEqualTo("Compacted db.\n");
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, StandardCharsets.ISO_8859_1))
            .as("%s", file)
            .doesNotContain("arsenic");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      serve                                | either --db DIR or --demo
      serve --demo --db x                  | either --db DIR or --demo
      serve --demo --tls-key k             | go together
          serve --demo --tls-key k --tls-cert c | cannot read c: no such file
          serve --db absent                    | there is no database
      serve --demo --port 70000            | from 0 to 65535
      serve --demo --allow-host http://a/  | not a host name
      """)
  void badUsageIsExplained(String line, String words) {
    Result result = tenet(line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(words);
  }
}
