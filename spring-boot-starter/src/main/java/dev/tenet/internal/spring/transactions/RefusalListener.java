package dev.tenet.internal.spring.transactions;

import dev.tenet.RefusedException;

/** A bean that hears of each refusal, after the transaction has ended. */
@FunctionalInterface
public interface RefusalListener {
  void refused(RefusedException refusal);
}
