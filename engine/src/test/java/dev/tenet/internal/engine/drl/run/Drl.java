package dev.tenet.internal.engine.drl.run;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a schema with one DRL file, and loads it. */
final class Drl {
  private Drl() {}

  static Schema schema(Path folder, String yaml, String drl) {
    try {
      Files.writeString(folder.resolve("rules.drl"), drl);
      return Schema.load(
          Files.writeString(folder.resolve("schema.yaml"), "drl: [rules.drl]\n" + yaml));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs statements, and gives the messages that they and their separate actions emit, as text. */
  static List<String> emitted(Session session, String statements) {
    session.write(tx -> tx.execute(statements));
    return take(session);
  }

  static List<String> take(Session session) {
    List<Message> messages = session.messages();
    session.acknowledge(messages);
    return messages.stream()
        .map(
            message ->
                message.name() + (message.fields().isEmpty() ? "" : message.fields().values()))
        .toList();
  }

  static RefusedException refusal(Session session, String statements) {
    return catchThrowableOfType(
        RefusedException.class, () -> session.write(tx -> tx.execute(statements)));
  }

  static Object query(Session session, String expression) {
    return session.read(tx -> tx.query(expression));
  }
}
