package dev.tenet.internal.persistence;

/** Receives the records of a store as it loads, on the loading thread. */
@FunctionalInterface
public interface RecordSink {
  /** Takes one record. The array is the receiver's to keep. */
  void accept(long key, byte[] value);
}
