package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.engine.state.journal.Past;
import org.jspecify.annotations.Nullable;

/** The variables of one running piece of code. */
public final class Frame {
  final Machine machine;
  final @Nullable Object[] slots;

  /** In a condition or a derived value, calls raise no events. */
  final boolean quiet;

  /** What {@code old} means, if not the start of the transaction. */
  @Nullable Past past;

  @Nullable Object returned;

  /** While a page of objects picks its index, the id that it starts after. */
  long afterId;

  Frame(Machine machine, int size, boolean quiet) {
    this.machine = machine;
    this.slots = new Object[size];
    this.quiet = quiet;
  }
}
