package dev.tenet.internal.engine.transaction;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Insides;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With {@code -Dtenet.long=true}, each of the two rules gets a million events. */
class WindowExpiryTest {
  private static final int USERS = Boolean.getBoolean("tenet.long") ? 1_000_000 : 6_000;
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private static final Schema LOGINS =
      Schema.parse(
          """
      schema: logins
      classes:
        User:
          methods: {fail: "", reset: ""}
          rules:
            suspicious: {on: called(fail) then called(reset), window: 10m, do: emit suspicious()}
      rules:
        anywhere: {on: called(User.fail) then called(User.reset), window: 5m, do: emit anywhere()}
      """);

  @TempDir Path folder;

  private Session openAfter(int minutes) {
    return Tenet.builder(LOGINS)
        .directory(folder)
        .history(0, Duration.ZERO)
        .clock(Clock.fixed(START.plusSeconds(60L * minutes), ZoneOffset.UTC))
        .open();
  }

  @Test
  void halfMatchedEventsLeaveNothingBehindInMemoryOrOnDisk() {
    try (Session session = openAfter(0)) {
      for (int done = 0; done < USERS; done += 2_000) {
        session.write(
            tx -> tx.execute("for i in range(0, 2000) { let u = create User(); u.fail() }"));
      }
      // For each user two occurrences, a history and a mention; and the schema's own history.
      assertThat(rows(session)).isEqualTo(4L * USERS + 1);
    }
    try (Session session = openAfter(10)) {
      assertThat(rows(session)).isZero();
      assertThat(session.nextDue()).isEmpty();
    }
    // Back at the start, anything that was still on disk would be loaded and would match.
    try (Session session = openAfter(0)) {
      assertThat(rows(session)).isZero();
      assertThat(session.write(tx -> tx.execute("first(User).reset()")).messages()).isEmpty();
    }
  }

  private static long rows(Session session) {
    return Insides.of(
        session,
        tx ->
            tx.work().mentions().objects().size()
                + tx.work().tables().stream().mapToLong(table -> table.all().size()).sum());
  }
}
