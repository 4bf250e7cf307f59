package dev.tenet.internal.engine.session;

import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.state.work.Messages;
import java.util.List;

/** Lets an operator see and steer the delivery of messages. */
record LiveOutbox(Gate gate, Settings settings) implements Outbox {
  @Override
  public Status status() {
    long aside = gate.glance(context -> gate.committer().work().messages().aside().size());
    return new Status(
        gate.delivery().handlerFailures(),
        aside,
        gate.delivery().stall(settings.clock().instant()));
  }

  @Override
  public void setAside(long messageId) {
    mark(messageId, true);
  }

  @Override
  public void putBack(long messageId) {
    mark(messageId, false);
  }

  private void mark(long id, boolean aside) {
    settings.checkWritable();
    gate.exclusively(
        null,
        context -> {
          Messages messages = gate.committer().work().messages();
          MessageRow row = messages.get(id);
          if (row == null) {
            throw new IllegalArgumentException("there is no undelivered message " + id);
          }
          if (row.aside() != aside) {
            gate.committer()
                .bookkeep(context, txn -> txn.journal().put(messages, row.setAside(aside)));
            if (aside) {
              gate.delivery().withdraw(List.of(row.toMessage()));
            } else {
              gate.delivery().offer(row.toMessage(), gate.committer().lastWithContent);
            }
          }
          return row;
        });
  }

  @Override
  public List<Message> aside(long afterId, int limit) {
    return gate.reading(
        context ->
            gate.committer()
                .work()
                .messages()
                .aside()
                .from(afterId)
                .limit(limit)
                .map(MessageRow::toMessage)
                .toList());
  }
}
