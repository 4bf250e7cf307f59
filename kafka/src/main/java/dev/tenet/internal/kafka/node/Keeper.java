package dev.tenet.internal.kafka.node;

import dev.tenet.Partitions;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.internal.engine.session.Follower;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.kafka.log.FrameQueue;
import dev.tenet.internal.kafka.log.PartitionStore;
import dev.tenet.internal.kafka.log.Records;
import dev.tenet.internal.kafka.log.StateReader;
import dev.tenet.internal.kafka.log.StateWriter;
import dev.tenet.internal.kafka.log.Troubles;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.Bell;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.Threads;
import dev.tenet.internal.persistence.base.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that does for one partition what the plan says: loads it, follows it, takes it over
 * and lets it go.
 */
final class Keeper {
  private static final Logger LOG = LoggerFactory.getLogger(Keeper.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(250);
  private static final int MOST_DOUBLINGS = 6;

  /** Failures that are closer than this count as in a row. */
  private static final Duration STREAK = Duration.ofSeconds(10);

  private static final int FAILURES_TO_SHUN = 3;
  private static final Duration SHUNNED = Duration.ofMinutes(1);

  /** What the plan says. */
  enum Duty {
    OWN,
    FOLLOW,
    NONE
  }

  /** What a keeper tells its node. */
  interface Listener {
    /** It has loaded the partition, and so could take over. */
    void warmed();

    void tookOver();

    /** It has stopped writing to the partition. */
    void released();

    /** The stored schema is one that this node cannot run. */
    void outdated(String reason);
  }

  private final Site site;
  private final int partition;
  private final Listener node;
  private final Bell bell = new Bell();
  private @Nullable Thread thread;
  private int failures;
  private Wait streak = new Wait(Duration.ZERO);
  private Wait shunned = new Wait(Duration.ZERO);
  private volatile Duty duty = Duty.NONE;
  private volatile boolean writing;
  private volatile boolean warm;
  private volatile @Nullable Ownership ownership;
  private volatile long lag;
  private volatile long version;
  private volatile @Nullable String trouble;

  Keeper(Site site, int partition, Listener node) {
    this.site = site;
    this.partition = partition;
    this.node = node;
  }

  synchronized void assign(Duty next) {
    if (next == duty) {
      return;
    }
    duty = next;
    if (thread == null) {
      thread = Threads.daemon("tenet-partition-" + partition, this::keep);
      thread.start();
    }
    bell.ring();
    Optional.ofNullable(ownership).ifPresent(Ownership::wake);
  }

  synchronized boolean holds() {
    return duty == Duty.OWN || writing;
  }

  boolean follows() {
    return duty != Duty.NONE;
  }

  boolean isWarm() {
    return warm;
  }

  @Nullable Ownership ownership() {
    return ownership;
  }

  Partitions.Partition status(@Nullable String owner, List<String> standbys) {
    Ownership owned = ownership;
    if (owned != null) {
      return new Partitions.Partition(
          partition, owner, standbys, Partitions.Role.OWNER, owned.version(), owned.lag(), trouble);
    }
    Partitions.Role role =
        duty == Duty.NONE
            ? Partitions.Role.NONE
            : warm && duty == Duty.FOLLOW ? Partitions.Role.STANDBY : Partitions.Role.LOADING;
    return new Partitions.Partition(
        partition,
        owner,
        standbys,
        role,
        warm ? version : 0,
        warm ? lag : 0,
        role == Partitions.Role.NONE ? null : trouble);
  }

  void awaitEnd(Wait wait) {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    if (running != null) {
      wait.forEndOf(running);
    }
  }

  private synchronized boolean goesOn() {
    thread = duty == Duty.NONE ? null : thread;
    return thread != null;
  }

  private void keep() {
    while (goesOn()) {
      try (StateReader reader = new StateReader(site.topics(), partition)) {
        hold(reader);
        release(false);
      } catch (StateReader.Overtaken e) {
        LOG.info("Partition {} of {} is loaded again", partition, site.url());
        release(false);
      } catch (Throwable e) {
        trouble = Troubles.describe(site.url(), e);
        LOG.warn(
            "Partition {} of {} has failed on this node, and is tried again: {}",
            partition,
            site.url(),
            trouble);
        Wait pause = noteFailure();
        release(true);
        while (!pause.isOver() && follows()) {
          bell.await(pause.left());
        }
      }
    }
  }

  /** Gives the pause before the next try, which doubles with each failure in a row. */
  private synchronized Wait noteFailure() {
    failures = isShunned() || !streak.isOver() ? failures + 1 : 1;
    Duration pause = FIRST_PAUSE.multipliedBy(1L << Math.min(failures - 1, MOST_DOUBLINGS));
    streak = new Wait(pause.plus(STREAK));
    shunned = new Wait(failures >= FAILURES_TO_SHUN ? SHUNNED : Duration.ZERO);
    return new Wait(pause);
  }

  /** Whether it has failed so often of late that another node had better have the partition. */
  synchronized boolean isShunned() {
    return !shunned.isOver();
  }

  /**
   * After a failure it writes only under a new plan, or a node that was thought dead would fence
   * its successor.
   */
  private void release(boolean failed) {
    boolean letsGo;
    synchronized (this) {
      letsGo = duty == Duty.OWN ? failed : writing;
      warm = false;
      writing = false;
      duty = letsGo && duty == Duty.OWN ? Duty.FOLLOW : duty;
    }
    if (letsGo) {
      node.released();
    }
  }

  private void hold(StateReader reader) {
    Records records = reader.loadSettled(this::follows);
    if (records == null) {
      return;
    }
    Follower copy = new Follower(site.schemas(), site.settings());
    copy.load(records::drainTo);
    Schema stored = copy.schema();
    String obstacle = stored == null ? null : site.schemas().obstacleTo(stored, site.settings());
    if (obstacle != null) {
      node.outdated(
          "This node cannot serve partition "
              + partition
              + " of "
              + site.url()
              + ": "
              + obstacle
              + ".");
      return;
    }
    version = stored == null ? 0 : stored.version();
    trouble = stored == null && site.wanted() == null ? "it has no schema yet; apply one" : null;
    warm = true;
    node.warmed();
    while (!beginWriting(stored != null || site.wanted() != null)) {
      if (!follows()) {
        return;
      }
      reader.follow(frame -> apply(frame, copy));
      lag = reader.lag();
    }
    own(reader, copy);
  }

  private static void apply(ChangeSet frame, Follower copy) {
    if (Follower.changesSchema(frame)) {
      throw new StateReader.Overtaken();
    }
    copy.apply(frame);
  }

  private synchronized boolean beginWriting(boolean hasSchema) {
    writing = hasSchema && duty == Duty.OWN;

    return writing;
  }

  /** It fences first, so that nothing can come after what it then reads. */
  private void own(StateReader reader, Follower copy) {
    try (StateWriter writer = new StateWriter(site.topics(), partition)) {
      reader.catchUp(frame -> apply(frame, copy));
      reader.close();
      FrameQueue queue = new FrameQueue(writer, reader, site.url());
      try (PartitionStore store = new PartitionStore(site.topics(), partition, queue);
          LiveSession session = open(copy, new Given(store, reader.toString()))) {
        upgrade(session);
        session.resumeWork();
        Ownership owned = new Ownership(site, partition, session, queue);
        ownership = owned;
        node.tookOver();
        try {
          owned.serveWhile(() -> duty == Duty.OWN);
        } finally {
          ownership = null;
        }
      }
    }
  }

  private LiveSession open(Follower copy, Storage storage) {
    return copy.schema() == null
        ? LiveSession.openPaused(site.wanted(), site.settings().on(storage))
        : copy.promote(storage, true);
  }

  /** A partition that refuses this node's schema goes on under its own. */
  private void upgrade(Session session) {
    Schema wanted = site.wanted();
    if (wanted != null && wanted.version() > session.schema().version()) {
      try {
        session.apply(wanted, site.settings().schemaChanges().allowDrop());
      } catch (RefusedException refused) {
        trouble = "it has refused version " + wanted.version() + ": " + refused.getMessage();
        LOG.error(
            "Partition {} of {} stays at version {}, since {}",
            partition,
            site.url(),
            session.schema().version(),
            trouble);
      }
    }
  }

  /** A store that is open already. */
  private record Given(Store store, String name) implements Storage {
    @Override
    public Guarantees guarantees() {
      return new Guarantees(/* keepsRecords= */ true, /* waitsForDurability= */ true);
    }

    @Override
    public boolean takesMessages() {
      return true;
    }

    @Override
    public boolean exists() {
      return store.lastSequence() > 0;
    }

    @Override
    public Store open() {
      return store;
    }

    @Override
    public void restore(Contents contents) {
      throw new StoreException(name + " is in use.");
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
