package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Row;
import java.time.Instant;

/** Says that an attempt began, for as long as that counts against the rate of its task. */
public record RateMark(long id, Reaction task, Instant began) implements Row {
  public Instant expires() {
    return began.plus(requireNonNull(task.task().rate()).per());
  }
}
