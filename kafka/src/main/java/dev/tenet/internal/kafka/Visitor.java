package dev.tenet.internal.kafka;

import dev.tenet.internal.kafka.group.Membership;
import dev.tenet.internal.kafka.group.Plan;
import dev.tenet.internal.kafka.group.Wish;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Wait;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;

/** Has the group set one partition aside, for as long as it is a member. */
final class Visitor implements Membership.Member, AutoCloseable {
  private final Topics topics;
  private final int partition;
  private final Membership membership;
  private final CountDownLatch lent = new CountDownLatch(1);

  Visitor(Topics topics, int count, int partition) {
    this.topics = topics;
    this.partition = partition;
    membership = new Membership(topics, count, this);
  }

  void borrow() {
    membership.start();
    if (!new Wait(topics.patience()).on(lent)) {
      throw new StoreException(
          "Cannot borrow partition %d of %s: %s. Nothing was changed."
              .formatted(
                  partition,
                  topics.url(),
                  Objects.requireNonNullElse(membership.failure(), "its holder has not let go")));
    }
  }

  @Override
  public Wish wish() {
    return Wish.ofVisitor(partition, lent.getCount() == 0);
  }

  @Override
  public void take(Plan plan, String self) {
    if (self.equals(plan.partitions().get(partition).owner())) {
      lent.countDown();
    }
  }

  @Override
  public void close() {
    membership.close();
  }
}
