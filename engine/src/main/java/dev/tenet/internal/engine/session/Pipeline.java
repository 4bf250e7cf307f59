package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.Partitions;
import dev.tenet.RefusedException;
import dev.tenet.internal.engine.api.Reports;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.List;
import java.util.function.Consumer;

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

  /**
   * Runs a command as one transaction, after what is due and before the separate actions that it
   * fires. Throws its refusal, or {@link IllegalArgumentException} if it does not fit the schema.
   * Any other failure is of the session, and not of the command.
   */
  public Commit call(Partitions.Command command) {
    Context context = session.settings.context(null);
    gate.settle(context);
    try {
      return session.writeNow(
          context, tx -> new CommandCall(gate.committer().schema().model(), tx).run(command));
    } catch (RefusedException | IllegalArgumentException | StoreException | Inconsistency e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      // Otherwise one record that always throws would hold up its partition.
      gate.committer().requireIdle(e);
      throw Reports.of(Refusal.error(e.toString()), true);
    }
  }

  /** Removes the oldest messages that are not set aside, and gives them. */
  public List<Message> takeMessages(int most) {
    Context context = session.settings.context(null);
    gate.settle(context);
    List<Message> messages =
        gate.committer()
            .work()
            .messages()
            .from(0)
            .filter(row -> !row.aside())
            .limit(most)
            .map(MessageRow::toMessage)
            .toList();
    if (!messages.isEmpty()) {
      gate.unheard(() -> gate.acknowledge(messages, context));
    }
    return messages;
  }
}
