package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** Sets up and asks Tenet databases, with the default settings. */
final class Databases {
  private static final int OBJECTS_IN_A_BATCH = 1_000;

  private Databases() {}

  static String resource(String name) {
    try (InputStream in = requireNonNull(Databases.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Tenet.Builder builder(String schema) {
    return Tenet.builder(Schema.parse(resource(schema + ".yaml")));
  }

  static void fill(Session session, int count, ObjIntConsumer<Transaction> create) {
    for (int from = 0; from < count; from += OBJECTS_IN_A_BATCH) {
      int first = from;
      session.write(
          tx ->
              Meter.repeat(
                  first, Math.min(count, first + OBJECTS_IN_A_BATCH), i -> create.accept(tx, i)));
    }
  }

  static Entity find(Transaction tx, String className, Object key) {
    return tx.find(className, key).orElseThrow();
  }

  static Object ask(Session session, String expression) {
    return requireNonNull(session.<@Nullable Object>read(tx -> tx.query(expression, Map.of())));
  }

  /** The name of the rule that refuses the work, or else "nothing". */
  static String refusal(Session session, Consumer<Transaction> work) {
    try {
      session.write(work);
      return "nothing";
    } catch (RefusedException refused) {
      return refused.rule();
    }
  }
}
