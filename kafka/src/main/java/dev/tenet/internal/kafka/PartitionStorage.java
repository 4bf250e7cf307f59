package dev.tenet.internal.kafka;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.kafka.log.FrameQueue;
import dev.tenet.internal.kafka.log.KafkaUrl;
import dev.tenet.internal.kafka.log.PartitionStore;
import dev.tenet.internal.kafka.log.Records;
import dev.tenet.internal.kafka.log.Restorer;
import dev.tenet.internal.kafka.log.StateReader;
import dev.tenet.internal.kafka.log.StateWriter;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.Terms;
import dev.tenet.internal.persistence.base.StoreException;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One partition as a database of its own, for a session that is no node. It borrows the partition
 * if it writes.
 */
record PartitionStorage(KafkaUrl url, Terms terms) implements Storage {
  @Override
  public Guarantees guarantees() {
    return new Guarantees(/* keepsRecords= */ true, /* waitsForDurability= */ true);
  }

  @Override
  public boolean isOnAServer() {
    return true;
  }

  @Override
  public boolean takesMessages() {
    return true;
  }

  @Override
  public Storage on(Terms wanted) {
    return new PartitionStorage(url, wanted);
  }

  @Override
  public boolean exists() {
    return Troubles.asStore(
        url,
        () -> {
          try (Topics topics = new Topics(url, terms.patience())) {
            int count = topics.partitions();
            if (count == 0 || url.partition() < 0) {
              return count > 0;
            }
            try (StateReader reader = new StateReader(topics, partition(count))) {
              reader.skipThrough(1);
              return reader.end().commits() > 0;
            }
          }
        });
  }

  private int partition(int count) {
    if (url.partition() < 0 || url.partition() >= count) {
      throw new StoreException(
          "%s has the partitions 0 to %d, and a session is of one of them. Name one, or call openPartitions() to serve them all."
              .formatted(url, count - 1));
    }
    return url.partition();
  }

  @Override
  public Store open() {
    Deque<Runnable> held = new ArrayDeque<>();
    try {
      return Troubles.asStore(url, () -> open(held));
    } catch (Throwable e) {
      held.forEach(Runnable::run);
      throw e;
    }
  }

  /** It reads first, so that the partition's owner goes on for as long as it can. */
  private Store open(Deque<Runnable> held) {
    Topics topics = new Topics(url, terms.patience());
    held.push(topics::close);
    int count = topics.requirePartitions();
    int partition = partition(count);
    try (StateReader reader = new StateReader(topics, partition)) {
      Records records =
          terms.writes() ? requireNonNull(reader.loadSettled(() -> true)) : reader.load();
      FrameQueue queue = null;
      if (terms.writes()) {
        if (topics.hasNodes()) {
          Visitor visitor = new Visitor(topics, count, partition);
          held.push(visitor::close);
          visitor.borrow();
        }
        StateWriter writer = new StateWriter(topics, partition);
        held.push(writer::close);
        reader.catchUp(records);
        queue = new FrameQueue(writer, reader, url);
      }
      return new PartitionStore(
          topics,
          partition,
          records,
          reader.end().commits(),
          queue,
          () -> held.forEach(Runnable::run));
    }
  }

  @Override
  public void restore(Contents contents) {
    Troubles.asStore(
        url,
        () -> {
          try (Topics topics = new Topics(url, terms.patience())) {
            Restorer.fill(topics, partition(topics.requirePartitions()), contents, 0);
            return contents;
          }
        });
  }

  @Override
  public String toString() {
    return url + (url.partition() < 0 ? "" : ", partition " + url.partition());
  }
}
