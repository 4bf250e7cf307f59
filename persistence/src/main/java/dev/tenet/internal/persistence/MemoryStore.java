package dev.tenet.internal.persistence;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The store of a database that lives only in memory. */
final class MemoryStore implements Store {
  private final AtomicLong sequence = new AtomicLong();

  @Override
  public void load(RecordSink sink) {}

  @Override
  public long append(ChangeSet changes) {
    return sequence.incrementAndGet();
  }

  @Override
  public long lastSequence() {
    return sequence.get();
  }

  @Override
  public void awaitDurable(long sequence) {}

  @Override
  public CompletableFuture<Void> whenDurable(long sequence, Runnable first) {
    first.run();
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void checkpoint() {}

  @Override
  public void compact() {}

  @Override
  public void resumeCompaction() {}

  @Override
  public void verify() {}

  @Override
  public void backup(Path target) {
    throw noFiles();
  }

  @Override
  public void backup(OutputStream archive) {
    throw noFiles();
  }

  @Override
  public void read(Consumer<Contents> use) {
    throw noFiles();
  }

  private static IllegalStateException noFiles() {
    return new IllegalStateException(
        "a database in memory has no files to back up; open it with a directory");
  }

  @Override
  public void close() {}

  record Nowhere() implements Storage {
    @Override
    public Guarantees guarantees() {
      return new Guarantees(/* keepsRecords= */ false, /* waitsForDurability= */ false);
    }

    @Override
    public boolean exists() {
      return false;
    }

    @Override
    public void restore(Contents contents) {
      throw noFiles();
    }

    @Override
    public Store open() {
      return new MemoryStore();
    }

    @Override
    public String toString() {
      return "memory";
    }
  }
}
