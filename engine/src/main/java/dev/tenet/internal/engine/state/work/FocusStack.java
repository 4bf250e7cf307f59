package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.List;

/** The agenda groups that have the focus when DRL is halted. It has at most one row. */
public final class FocusStack extends Table<FocusStack.Groups> {
  public static final long ID = 1;

  /** Their names, with the topmost last. */
  public record Groups(long id, List<String> names) implements Row {}

  FocusStack(Undo undo) {
    super(Space.FOCUS, undo);
  }

  public List<String> names() {
    Groups groups = get(ID);
    return groups == null ? List.of() : groups.names();
  }

  @Override
  public boolean write(Groups row, Output out) {
    out.value(row.names());
    return true;
  }

  @Override
  public Groups read(long id, Input in) {
    List<?> names = in.required(List.class);
    return new Groups(id, names.stream().map(String.class::cast).toList());
  }
}
