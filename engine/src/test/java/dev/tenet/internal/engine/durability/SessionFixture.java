package dev.tenet.internal.engine.durability;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A folder, a clock and a small schema. The timeout turns a hang into a failure. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class SessionFixture {
  static final Schema TICKETS =
      Schema.parse(
          """
    schema: tickets
    classes:
      Ticket:
        key: number
        attributes:
          number: int
          answered: {type: bool, default: false}
          outcomes: list<string>
        constraints:
          positive: number > 0
        triggers:
          answer:
            params: {patience: duration}
            when: answered
            within: patience
            do: outcomes += 'answered'
            timeout: |
              outcomes += 'late'
              emit late(number = number)
    """);

  @TempDir Path folder;
  final HandClock clock = new HandClock();

  Path db() {
    return folder.resolve("db");
  }

  Tenet.Builder tickets() {
    return Tenet.builder(TICKETS).directory(db()).clock(clock);
  }

  LiveSession open(Schema schema, StoreSettings settings) {
    return OnDisk.open(schema, db(), clock, settings, List.of());
  }

  static Consumer<Transaction> script(String statements) {
    return tx -> tx.execute(statements);
  }

  static Consumer<Transaction> ticket(long number) {
    return tx -> tx.create("Ticket", Map.of("number", number));
  }

  static Object query(Session session, String expression) {
    return session.read(tx -> tx.query(expression));
  }

  /** The answer that a session gives which opens the files as they are now. */
  Object afterKill(String expression) {
    try (Session copy =
        Tenet.builder(Trees.copy(db(), folder.resolve("killed"))).readOnly().open()) {
      return query(copy, expression);
    }
  }
}
