package dev.tenet.internal.engine.session;

import dev.tenet.Commit;
import dev.tenet.Message;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.transaction.workspace.Context;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** The messages of a database that has one session, for their delivery. */
record StoredMessages(Gate gate) implements Delivery.Source {
  /** Those that handlers are to be offered. Its caller holds the lock. */
  static Stream<Message> waiting(Committer committer) {
    return committer.work().messages().all().stream()
        .filter(row -> !row.aside())
        .map(MessageRow::toMessage);
  }

  /** Its caller holds the write lock. */
  static Commit remove(Collection<Message> messages, Committer committer, Context context) {
    return committer.bookkeep(
        context,
        txn ->
            messages.forEach(message -> txn.journal().remove(txn.work().messages(), message.id())));
  }

  @Override
  public void awaitDurable(long sequence) {
    gate.awaitDurable(sequence);
  }

  @Override
  public long acknowledge(Message message) {
    return gate.bookkeepUnawaited(
        context -> gate.unheard(() -> remove(List.of(message), gate.committer(), context)));
  }
}
