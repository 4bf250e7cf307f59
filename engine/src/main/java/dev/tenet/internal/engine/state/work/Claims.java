package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.HashSet;
import java.util.Set;

/** Says which instance is delivering which messages, where several share the database. */
public final class Claims extends Table<Claims.Claim> {
  /** It holds for as long as the instance lives. Some of its messages may have gone. */
  public record Claim(long id, long instance, Set<Long> messages) implements Row {}

  Claims(Undo undo) {
    super(Space.CLAIM, undo);
  }

  @Override
  public boolean write(Claim row, Output out) {
    out.number(row.instance()).number(row.messages().size());
    row.messages().stream().sorted().forEach(out::number);
    return true;
  }

  @Override
  public Claim read(long id, Input in) {
    long instance = in.number();
    Set<Long> messages = new HashSet<>();
    for (int left = in.count(); left > 0; left--) {
      messages.add(in.number());
    }
    return new Claim(id, instance, Set.copyOf(messages));
  }
}
