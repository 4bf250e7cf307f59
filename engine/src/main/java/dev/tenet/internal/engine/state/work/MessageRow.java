package dev.tenet.internal.engine.state.work;

import dev.tenet.Message;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;

/** An undelivered message. Its fields name objects by {@link ObjectRef}, so it outlives them. */
public record MessageRow(long id, String name, Struct fields, Instant time, boolean aside)
    implements Row {
  public MessageRow setAside(boolean value) {
    return new MessageRow(id, name, fields, time, value);
  }

  public Message toMessage() {
    return new Message(id, name, fields, time);
  }
}
