package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.ManualClock;
import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Transactor;
import dev.tenet.internal.engine.work.MessageRow;
import dev.tenet.internal.persistence.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An open session. */
public final class LiveSession extends UserTransactor implements Session {
  private LiveSession(Gate gate, Settings settings) {
    super(gate, settings, null);
  }

  /** Opens a session; without a schema, on the stored one. */
  public static Session open(@Nullable Schema schema, Settings settings) {
    Gate gate = new Opener((LoadedSchema) schema, settings).open();
    LiveSession session = new LiveSession(gate, settings);
    try {
      gate.exclusively(null, context -> context);
    } catch (RuntimeException | Error e) {
      gate.close();
      throw e;
    }
    gate.delivery().start();
    if (settings.clock() instanceof ManualClock clock && !settings.readOnly()) {
      clock.attach(session);
    }
    return session;
  }

  public static boolean exists(Path directory) {
    return Store.exists(directory);
  }

  @Override
  public Transactor as(String user) {
    return new UserTransactor(gate, settings, requireNonNull(user));
  }

  @Override
  public Schema schema() {
    return gate.committer().mounted().schema();
  }

  @Override
  public List<Message> messages() {
    return gate.reading(
        null,
        false,
        context ->
            gate.committer().db().work().messages().all().stream()
                .map(MessageRow::toMessage)
                .toList());
  }

  @Override
  public void acknowledge(Collection<Message> messages) {
    checkWritable();
    gate.exclusively(null, context -> gate.acknowledge(messages, context));
  }

  @Override
  public void settle() {
    gate.exclusively(null, context -> context);
    gate.delivery().catchUp();
  }

  @Override
  public Optional<Instant> nextDue() {
    return gate.reading(
        null, false, context -> Optional.ofNullable(gate.committer().db().work().nextTimer()));
  }

  @Override
  public void close() {
    try {
      gate.close();
    } finally {
      if (settings.clock() instanceof ManualClock clock && gate.isClosed()) {
        clock.detach(this);
      }
    }
  }
}
