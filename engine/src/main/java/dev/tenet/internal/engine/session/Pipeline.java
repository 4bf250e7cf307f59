package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.Partitions;
import dev.tenet.RefusedException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Runs commands from a stream and takes the messages for one, in a turn that waits for no commit.
 * Its user can so store its own place in the stream with those very commits. It lasts for one turn.
 */
public final class Pipeline {
  private final LiveSession session;
  private final Gate gate;

  private Pipeline(LiveSession session) {
    this.session = session;
    this.gate = session.gate;
  }

  /** The work holds the write lock, and must not throw. */
  public static void run(LiveSession session, Consumer<Pipeline> work) {
    // A failure of the commits closes the session.
    var unused =
        session.gate.exclusivelyAsync(
            null,
            context -> {
              work.accept(new Pipeline(session));
              return context;
            });
  }

  /** A command was undone for a lack of memory, and so might succeed later. */
  public static final class Shortage extends RuntimeException {
    Shortage(RefusedException refusal) {
      super(refusal);
    }

    public RefusedException refusal() {
      return (RefusedException) requireNonNull(getCause());
    }
  }

  /**
   * Runs a command as one transaction, after what is due and before the separate actions that it
   * fires. Throws its refusal, a {@link Shortage}, or {@link IllegalArgumentException} if it does
   * not fit the schema. Any other failure is of the session, and not of the command.
   */
  public Commit call(Partitions.Command command) {
    Context context = session.settings.context(null);
    gate.settle(context);
    AtomicBoolean definite = new AtomicBoolean();
    try {
      return session.writeNow(
          context,
          tx -> new CommandCall(gate.committer().schema().model(), tx).run(command),
          () -> definite.set(true));
    } catch (RefusedException e) {
      throw definite.get() ? e : new Shortage(e);
    } catch (IllegalArgumentException | StoreException | Inconsistency e) {
      throw e;
    } catch (Throwable e) {
      // Otherwise one record that always throws would hold up its partition.
      gate.committer().requireIdle(e);
      RefusedException refusal = Reports.of(Refusal.error(e.toString()), true);
      throw e instanceof OutOfMemoryError ? new Shortage(refusal) : refusal;
    }
  }

  /**
   * Removes the oldest messages that are not set aside, for as long as their taker says so. True if
   * it said no.
   */
  public boolean takeMessages(Predicate<Message> taker) {
    Context context = session.settings.context(null);
    gate.settle(context);
    List<Message> taken = new ArrayList<>();
    boolean wantsMore = true;
    for (Iterator<Message> waiting = StoredMessages.waiting(gate.committer()).iterator();
        wantsMore && waiting.hasNext(); ) {
      Message message = waiting.next();
      taken.add(message);
      wantsMore = taker.test(message);
    }
    if (!taken.isEmpty()) {
      gate.unheard(() -> StoredMessages.remove(taken, gate.committer(), context));
    }
    return !wantsMore;
  }
}
