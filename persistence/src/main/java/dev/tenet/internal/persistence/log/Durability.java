package dev.tenet.internal.persistence.log;

/** Says which of the commits that were appended are durable. */
public interface Durability {
  boolean isSound();

  boolean isDurable(long sequence);

  void awaitDurable(long sequence);
}
