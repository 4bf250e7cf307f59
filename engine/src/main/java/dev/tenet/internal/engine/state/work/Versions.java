package dev.tenet.internal.engine.state.work;

import dev.tenet.AppliedVersion;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;

/** The versions that have been applied. */
public final class Versions extends Table<Versions.Applied> {
  /** The oldest go beyond this. */
  public static final int MOST_KEPT = 1_000;

  /** One of them. */
  public record Applied(long id, AppliedVersion what) implements Row {}

  Versions(Undo undo) {
    super(Space.VERSION, undo);
  }

  @Override
  public boolean write(Applied row, Output out) {
    out.number(row.what().version())
        .value(row.what().schema())
        .value(row.what().time())
        .value(row.what().user());
    return true;
  }

  @Override
  public Applied read(long id, Input in) {
    return new Applied(
        id,
        new AppliedVersion(
            in.number(),
            in.required(String.class),
            in.required(Instant.class),
            in.required(String.class)));
  }
}
