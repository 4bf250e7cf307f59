package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;

/** The messages that have not been delivered. */
public final class Messages extends Table<MessageRow> {
  private final RowSet<MessageRow> aside = new RowSet<>();

  Messages(Undo undo) {
    super(Space.MESSAGE, undo);
  }

  /** Those that handlers are not offered. */
  public RowSet<MessageRow> aside() {
    return aside;
  }

  @Override
  void index(MessageRow row, boolean add) {
    if (row.aside()) {
      adjust(aside, row, add);
    }
  }

  @Override
  public boolean write(MessageRow row, Output out) {
    out.text(row.name()).value(row.fields()).value(row.time());
    if (row.aside()) {
      out.value(true);
    }
    return true;
  }

  @Override
  public MessageRow read(long id, Input in) {
    return new MessageRow(
        id,
        in.text(),
        in.required(Struct.class),
        in.required(Instant.class),
        in.hasMore() && in.required(Boolean.class));
  }
}
