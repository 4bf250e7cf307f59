package dev.tenet.internal.engine.state.work;

import dev.tenet.EndedAttempt;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import java.time.Instant;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** A list of attempts that are over, found by object and by token. */
public final class Attempts extends Table<AttemptRow> {
  private final Buckets<Long, AttemptRow> byObject = new Buckets<>();
  private final KeyTable<Token, AttemptRow> byToken = new KeyTable<>();

  Attempts(Space space, Undo undo) {
    super(space, undo);
  }

  /** Oldest first. */
  public Collection<AttemptRow> on(long object) {
    return byObject.get(object);
  }

  public @Nullable AttemptRow with(Token token) {
    return byToken.get(token);
  }

  @Override
  void index(AttemptRow row, boolean add) {
    byObject.adjust(row.object(), row, add, undo);
    byToken.put(row.token(), add ? row : null, undo);
  }

  @Override
  public boolean write(AttemptRow row, Output out) {
    row.token().write(out);
    out.text(row.task())
        .number(row.object())
        .value(row.started())
        .number(row.number())
        .value(row.began())
        .value(row.ended())
        .text(row.outcome().name())
        .text(row.detail());
    return true;
  }

  @Override
  public AttemptRow read(long id, Input in) {
    return new AttemptRow(
        id,
        Token.read(in),
        in.text().intern(),
        in.number(),
        in.required(Instant.class),
        in.count(),
        in.required(Instant.class),
        in.required(Instant.class),
        EndedAttempt.Outcome.valueOf(in.text()),
        in.text());
  }
}
