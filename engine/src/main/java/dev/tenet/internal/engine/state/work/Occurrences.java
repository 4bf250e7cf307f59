package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.timers.DueQueue;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Event history, found by activation and by when it expires. */
public final class Occurrences extends Table<Occurrence> {
  private record Place(long activation, int position) {}

  private final Buckets<Long, Occurrence> byActivation = new Buckets<>();
  private final Buckets<Place, Occurrence> byPlace = new Buckets<>();
  private final DueQueue<Occurrence> expiring =
      new DueQueue<>(
          row -> requireNonNull(row.expires()),
          Comparator.comparingLong(Occurrence::id),
          keeper(undo));
  private final Activations activations;
  private final Mentions mentions;

  Occurrences(Activations activations, Mentions mentions, Undo undo) {
    super(Space.OCCURRENCE, undo);
    this.activations = activations;
    this.mentions = mentions;
  }

  public Collection<Occurrence> of(long activation) {
    return byActivation.get(activation);
  }

  /** The first occurrence of one primitive event that is later than {@code id}. */
  public @Nullable Occurrence after(long activation, int position, long id) {
    return byPlace.after(new Place(activation, position), id);
  }

  public @Nullable Occurrence firstExpiring() {
    return expiring.first();
  }

  @Override
  void index(Occurrence row, boolean add) {
    byActivation.adjust(row.activation(), row, add, undo);
    for (long bits = row.positions(); bits != 0; bits &= bits - 1) {
      byPlace.adjust(new Place(row.activation(), Long.numberOfTrailingZeros(bits)), row, add, undo);
    }
    if (row.expires() != null) {
      mentions.adjust(row.event(), add, undo);
      adjust(expiring, row, add);
    }
  }

  @Override
  public boolean write(Occurrence row, Output out) {
    ActivationRow owner = requireNonNull(activations.get(row.activation()));
    out.number(row.activation()).number(row.positions()).value(row.event()).value(row.expires());
    return row.expires() != null && isStored(owner.rule(), owner.subject());
  }

  @Override
  public @Nullable Occurrence read(long id, Input in) {
    Occurrence row =
        new Occurrence(
            id, in.number(), in.number(), in.required(Struct.class), in.required(Instant.class));
    return activations.get(row.activation()) == null ? null : row;
  }

  @Override
  public String describe(Input record) {
    return "a remembered event";
  }

  @Override
  public Object mentions(Occurrence row) {
    return row.event();
  }
}
