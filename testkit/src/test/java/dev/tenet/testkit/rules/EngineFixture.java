package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.testkit.VirtualClock;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** One database on a virtual clock, which a test may close and open again. */
abstract class EngineFixture {
  static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  /** Whether to run at the sizes that take minutes. */
  static final boolean LONG = Boolean.getBoolean("tenet.long");

  final VirtualClock clock = new VirtualClock(START);
  @TempDir Path folder;
  Session session;

  Tenet.Builder builder(String schema) {
    return Tenet.builder(Schema.parse(schema)).clock(clock);
  }

  Tenet.Builder onDisk(String schema) {
    return builder(schema).directory(folder.resolve("db"));
  }

  void open(Tenet.Builder builder) {
    close();
    session = builder.open();
  }

  @AfterEach
  void close() {
    if (session != null) {
      session.close();
    }
  }

  Commit run(String statements) {
    return session.write(tx -> tx.execute(statements));
  }

  Object query(String expression) {
    return session.read(tx -> tx.query(expression));
  }

  RefusedException refusal(String statements) {
    return refusal(() -> run(statements));
  }

  static RefusedException refusal(Runnable work) {
    RefusedException refused = catchThrowableOfType(RefusedException.class, work::run);
    assertThat(refused).as("a refusal").isNotNull();
    return refused;
  }

  /** The messages since the last call, each as its name and values. */
  List<String> emitted() {
    List<Message> messages = session.messages();
    session.acknowledge(messages);
    return messages.stream().map(each -> each.name() + each.fields().values()).toList();
  }

  static List<String> texts(List<?> items) {
    return items.stream().map(Object::toString).toList();
  }
}
