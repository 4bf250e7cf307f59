package dev.tenet.internal.engine.state.objects;

/** A piece of state that is stored as one record. */
public interface Row {
  /** Unique within the row's {@link Space}, and larger for later rows. */
  long id();
}
