package dev.tenet.internal.spring.transactions;

import org.jspecify.annotations.Nullable;

/** What a new transaction is to be. A negative timeout is none. */
record Terms(@Nullable String name, Mode mode, @Nullable String user, int timeoutSeconds) {
  enum Mode {
    WRITE,
    DRY_RUN,
    READ
  }

  boolean isReadOnly() {
    return mode == Mode.READ;
  }
}
