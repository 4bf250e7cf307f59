package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Place;
import dev.tenet.Tenet;
import dev.tenet.console.WebConsole;
import dev.tenet.internal.cli.Commands;
import dev.tenet.kafka.KafkaDatabase;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and the routes, in this JVM. */
class KafkaCommandsTest extends OnKafka {
  @TempDir Path folder;

  /** The status, a space, and all that it printed. */
  private String tenet(String command, String... arguments) {
    return on(url(), command, arguments);
  }

  private String on(String database, String command, String... arguments) {
    return Commands.run(
            Stream.concat(Stream.of(command, "--db", database), Stream.of(arguments))
                .toArray(String[]::new))
        .replace(broker().url(), "");
  }

  @Test
  void aDatabaseIsCreatedUsedRolledAndCopied() throws IOException {
    assertThat(tenet("apply", SAMPLE.toString())).startsWith("2 ").contains("--partitions N");
    assertThat(tenet("apply", SAMPLE.toString(), "--partitions=2"))
        .startsWith("0 Created " + name + ", partition 0 with")
        .contains("partition 1");
    int ada = KafkaDatabase.of(url()).partitionOf("ada");
    assertThat(tenet("exec", "-e", "emit x()")).startsWith("2 ").contains("--partition-key KEY");
    assertThat(
            tenet(
                "exec", "--partition-key=ada", "-e", "create Account(name = 'ada', balance = 500)"))
        .isEqualTo("0 ok\n");
    assertThat(tenet("query", "--partition=" + ada, "Account['ada'].balance")).isEqualTo("0 500\n");
    assertThat(tenet("query", "--all-partitions", "--format=csv", "count(Account)"))
        .contains(ada + ",1", (1 - ada) + ",0");

    String capped =
        Files.writeString(
                folder.resolve("capped.yaml"),
                Files.readString(SAMPLE)
                    .replace("version: 1", "version: 2")
                    .replace("      covered:", "      capped: balance < 200\n      covered:"))
            .toString();
    assertThat(tenet("apply", capped))
        .startsWith("1 ")
        .contains(
            "Applied schema transfers to " + name + ", partition " + (1 - ada),
            name + ", partition " + ada + ": Refused by Account.capped",
            "1 of 2 partitions refuse");
    assertThat(tenet("exec", "--partition-key=ada", "-e", "Account['ada'].balance = 5"))
        .isEqualTo("0 ok\n");
    assertThat(tenet("apply", capped))
        .startsWith("0 ")
        .contains(
            "No changes to " + name + ", partition " + (1 - ada),
            "Applied schema transfers to " + name + ", partition " + ada);

    Path backup = folder.resolve("backup");
    assertThat(tenet("backup", backup.toString())).startsWith("0 Copied");
    assertThat(on(backup.toString(), "backup", url())).startsWith("3 ").contains("exists");
    assertThat(on(backup.toString(), "backup", url(name + "copy"))).startsWith("0 Copied");
    assertThat(on(url(name + "copy"), "query", "--partition-key=ada", "Account['ada'].balance"))
        .isEqualTo("0 5\n");
    Files.writeString(backup.resolve("commands-1"), "more");
    assertThat(on(backup.toString(), "backup", url(name + "other")))
        .startsWith("3 ")
        .contains("commands-1 is damaged");
  }

  @Test
  void aNodeThatOwnsNothingAnswersEveryRequestThroughAnOwnerWithoutAPort() throws Exception {
    KafkaDatabase.of(url()).create(2);
    join();
    WebConsole console =
        closedAtEnd(
            WebConsole.builder(join(Tenet.builder(Place.of(url())), "&maxPartitions=0"))
                .readOnlyToken("reads")
                .user("ops")
                .start());
    String token = console.token();
    String create = "{\"statements\": \"create Account(name = user())\"}";

    assertThat(http(console, token, "/api/exec", create, "Tenet-Partition-Key: zoë"))
        .startsWith("HTTP/1.1 200")
        .contains("Tenet-Partition: " + KafkaDatabase.of(url()).partitionOf("zoë"));
    assertThat(
            http(
                console,
                token,
                "/api/exec",
                create,
                "Tenet-Partition-Key: zoë\r\nIdempotency-Key: k"))
        .startsWith("HTTP/1.1 409")
        .contains("Idempotency-Replayed: false");
    assertThat(
            http(
                console,
                token,
                "/api/exec",
                create,
                "Tenet-Partition-Key: zoë\r\nIdempotency-Key: k"))
        .contains("Idempotency-Replayed: true");
    assertThat(http(console, "reads", "/api/objects/1", null, "Tenet-Partition-Key: zoë"))
        .startsWith("HTTP/1.1 200")
        .contains("ops");
    assertThat(
            http(
                console,
                "reads",
                "/api/query",
                "{\"expression\": \"count(Account)\"}",
                "Tenet-Partition: all"))
        .contains("\"status\":200,\"result\":{\"value\":1}", "{\"value\":0}");
    assertThat(http(console, "reads", "/metrics", null, "Tenet-Partition: 1"))
        .contains("tenet_commits_total");
    assertThat(http(console, "reads", "/metrics", null, "Accept: */*"))
        .contains("tenet_partitions_unowned 0.0");
    assertThat(http(console, "reads", "/api/partitions", null, "Accept: */*"))
        .contains("\"role\":\"none\"", "\"owner\":\"" + ProcessHandle.current().pid());

    assertThat(http(console, "reads", "/api/exec", create, "Tenet-Partition: 0"))
        .startsWith("HTTP/1.1 403");
    assertThat(http(console, token, "/api/messages/stream", null, "Tenet-Partition: 0"))
        .startsWith("HTTP/1.1 404")
        .contains("output topic");
    assertThat(http(console, token, "/api/compact", "{}", "Tenet-Partition: 0"))
        .startsWith("HTTP/1.1 404");
    for (String header :
        List.of(
            "Accept: */*",
            "Tenet-Partition: 2",
            "Tenet-Partition: all",
            "Tenet-Partition: 0\r\nTenet-Partition-Key: a")) {
      assertThat(http(console, token, "/api/exec", create, header))
          .as(header)
          .startsWith("HTTP/1.1 400");
    }
  }

  /** Java's own client cannot send UTF-8 in a header. */
  private static String http(
      WebConsole console, String token, String route, String body, String headers)
      throws IOException {
    try (Socket socket = new Socket(console.address().getHost(), console.address().getPort())) {
      String request =
          "%s %s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: Bearer %s\r\n%s\r\nContent-Length: %d\r\n\r\n%s"
              .formatted(
                  body == null ? "GET" : "POST",
                  route,
                  token,
                  headers,
                  body == null ? 0 : body.length(),
                  body == null ? "" : body);
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
