package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.timers.DueQueue;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** The open long transactions, found by name and by deadline. */
public final class LongTransactions extends Table<LongTransactions.Open> {
  /**
   * A cancel that was refused.
   *
   * @param id among those of jobs and tasks, which are listed with it
   */
  public record Failed(long id, long attempts, String error) {}

  /** One of them. */
  public record Open(
      long id,
      String name,
      Instant began,
      @Nullable String user,
      long steps,
      @Nullable Instant deadline,
      @Nullable Failed failure)
      implements Row {
    public Open withStep() {
      return new Open(id, name, began, user, steps + 1, deadline, failure);
    }

    public Open with(@Nullable Instant newDeadline, @Nullable Failed newFailure) {
      return new Open(id, name, began, user, steps, newDeadline, newFailure);
    }
  }

  private final KeyTable<String, Open> byName = new KeyTable<>();
  private final RowSet<Open> failed = new RowSet<>();
  private final DueQueue<Open> byDeadline;

  LongTransactions(Undo undo) {
    super(Space.LONG_TRANSACTION, undo);
    byDeadline =
        new DueQueue<>(
            row -> requireNonNull(row.deadline()),
            Comparator.comparingLong(Open::id),
            keeper(undo));
  }

  public @Nullable Open named(String name) {
    return byName.get(name);
  }

  public @Nullable Open firstDue() {
    return byDeadline.first();
  }

  public Collection<Open> failed() {
    return failed;
  }

  @Override
  void index(Open row, boolean add) {
    byName.put(row.name(), add ? row : null, undo);
    if (row.deadline() != null) {
      adjust(byDeadline, row, add);
    }
    if (row.failure() != null) {
      adjust(failed, row, add);
    }
  }

  @Override
  public boolean write(Open row, Output out) {
    out.value(row.name())
        .value(row.began())
        .value(row.user())
        .number(row.steps())
        .value(row.deadline());
    Failed failure = row.failure();
    out.number(failure == null ? 0 : failure.id());
    if (failure != null) {
      out.number(failure.attempts()).value(failure.error());
    }
    return true;
  }

  @Override
  public Open read(long id, Input in) {
    Open row =
        new Open(
            id,
            in.required(String.class),
            in.required(Instant.class),
            in.optional(String.class),
            in.number(),
            in.optional(Instant.class),
            null);
    long failure = in.number();
    return failure == 0
        ? row
        : row.with(row.deadline(), new Failed(failure, in.number(), in.required(String.class)));
  }
}
