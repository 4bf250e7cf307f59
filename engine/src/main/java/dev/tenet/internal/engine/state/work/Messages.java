package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;

/** The messages that have not been delivered. */
public final class Messages extends Table<MessageRow> {
  Messages(Undo undo) {
    super(Space.MESSAGE, undo);
  }

  @Override
  public boolean write(MessageRow row, Output out) {
    out.text(row.name()).value(row.fields()).value(row.time());
    return true;
  }

  @Override
  public MessageRow read(long id, Input in) {
    return new MessageRow(id, in.text(), in.required(Struct.class), in.required(Instant.class));
  }
}
