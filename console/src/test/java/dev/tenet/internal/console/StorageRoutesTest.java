package dev.tenet.internal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.console.WebConsole;
import dev.tenet.internal.engine.session.workers.Answer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Proxy;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageRoutesTest extends ServerFixture {
  @TempDir Path folder;

  private void serveFromDisk() {
    serve(
        bank().directory(folder.resolve("db")),
        builder -> builder.operatorToken("operator").workerToken("worker"));
  }

  private static HttpRequest.Builder as(String token, HttpRequest.Builder request) {
    return request.setHeader("Authorization", "Bearer " + token);
  }

  private static boolean holds(Path directory, String text) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file :
          files
              .filter(each -> Files.isRegularFile(each) && !each.endsWith("tenet.lock"))
              .toList()) {
        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(text)) {
          return true;
        }
      }
      return false;
    }
  }

  @Test
  void aBackupAndACompactionHoldNothingThatARequestHasForgotten() throws Exception {
    serveFromDisk();
    execOnce("1", "create Account(name = 'Bob'); warn create Account(name = 'Lovelace')").ok();
    execOnce("2", "let a = Account['Lovelace']; delete a; forget a").ok();
    HttpResponse<InputStream> answer =
        HTTP.send(
            as("operator", request("/api/backup")).build(),
            HttpResponse.BodyHandlers.ofInputStream());
    try (InputStream archive = answer.body()) {
      Tenet.restore(archive, folder.resolve("copy"));
    }
    assertThat(answer.headers().firstValue("Content-Type")).contains("application/zip");
    assertThat(holds(folder.resolve("copy"), "Lovelace")).isFalse();
    try (Session copy = Tenet.open(folder.resolve("copy"))) {
      assertThat(copy.<Object>read(tx -> tx.query("Account.name"))).isEqualTo(List.of("Bob"));
    }

    assertThat(holds(folder.resolve("db"), "Lovelace")).isTrue();
    post("/api/compact", "").ok();
    assertThat(holds(folder.resolve("db"), "Lovelace")).isFalse();
  }

  @Test
  void onlyTheOperatorGetsABackupAndGetsNothingElse() {
    serveFromDisk();
    get("/api/backup").fails(403, "needs the operator token");
    for (String token : List.of(READ_TOKEN, "worker")) {
      send(as(token, request("/api/backup"))).fails(403, "can only");
      send(as(token, request("/api/compact", ""))).fails(403, "can only");
    }
    send(as("operator", request("/api/compact", ""))).ok();
    send(as("operator", request("/api/status"))).fails(403, "only back up and compact");
    send(as("operator", request("/api/backup?to=elsewhere"))).fails(400, "unknown parameter");
    assertThatThrownBy(
            () -> WebConsole.builder(session).token("same").operatorToken("same").start())
        .hasMessageContaining("must differ");
  }

  @Test
  void oneBackupRunsAtATimeAndAFailureMidwayCutsTheConnection() {
    session = bank().open();
    List<Answer> meanwhile = new CopyOnWriteArrayList<>();
    Session failing =
        (Session)
            Proxy.newProxyInstance(
                Session.class.getClassLoader(),
                new Class<?>[] {Session.class},
                (proxy, method, arguments) -> {
                  if (!method.getName().equals("backupAsZip")) {
                    return method.invoke(session, arguments);
                  }
                  ((OutputStream) arguments[0]).write(new byte[200_000]);
                  meanwhile.add(send(as("operator", request("/api/backup"))));
                  throw new StorageException("the disk has failed", null);
                });
    console = WebConsole.builder(failing).operatorToken("operator").start();
    assertThatThrownBy(
            () ->
                HTTP.send(
                    as("operator", request("/api/backup")).build(),
                    HttpResponse.BodyHandlers.ofByteArray()))
        .isInstanceOf(IOException.class);
    meanwhile.get(0).fails(429, "another backup is under way");
  }

  @Test
  void aBackupThatCannotBeMadeIsAnErrorAndNoFile() throws IOException {
    serve(bank(), builder -> builder.operatorToken("operator"));
    send(as("operator", request("/api/backup"))).fails(503, "in memory");
    serveFromDisk();
    Files.writeString(folder.resolve("db/checkpoint"), "something else entirely, and long enough");
    Answer damaged = send(as("operator", request("/api/backup")));
    damaged.fails(503, "checkpoint is damaged");
    assertThat(damaged.headers().firstValue("Content-Disposition")).isEmpty();
  }
}
