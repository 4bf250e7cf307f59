package dev.tenet.internal.spring.transactions;

import org.jspecify.annotations.Nullable;

/** A bean that names the user of the calling thread. */
@FunctionalInterface
public interface CurrentUser {
  /** Null if nobody is signed in. */
  @Nullable String name();
}
