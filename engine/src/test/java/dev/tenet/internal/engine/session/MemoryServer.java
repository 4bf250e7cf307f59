package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.persistence.Standing;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.shared.Frame;
import dev.tenet.internal.persistence.shared.Head;
import dev.tenet.internal.persistence.shared.Link;
import dev.tenet.internal.persistence.shared.Position;
import dev.tenet.internal.persistence.shared.Server;
import dev.tenet.internal.persistence.shared.SharedStorage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A shared log in memory, for simulations that move the turn at every step. No instance dies, and
 * no link fails.
 */
public final class MemoryServer implements Server {
  private static final class State {
    Position position = Position.START;
    long epoch;
    long holder;
    long logged;
    long draft;
    Head.Snapshot snapshot = new Head.Snapshot(0, Position.START, 0, 0);
    TreeMap<Long, byte[]> log = new TreeMap<>();
    Map<List<Long>, byte[]> parts = new HashMap<>();
  }

  private final State live = new State();
  private final Map<Long, Head.Member> members = new HashMap<>();
  private final Set<Long> asking = new LinkedHashSet<>();
  private final List<Semaphore> listeners = new ArrayList<>();

  public Storage storage() {
    return new SharedStorage(this);
  }

  @Override
  public synchronized boolean exists() {
    return live.position.commits() > 0;
  }

  @Override
  public void create() {}

  @Override
  public synchronized Link connect(Purpose purpose, Duration timeout) {
    MemoryLink link = new MemoryLink();
    if (purpose == Purpose.LISTENING) {
      listeners.add(link.signals);
    }
    return link;
  }

  private synchronized <T> T atomically(Supplier<T> work) {
    return work.get();
  }

  private synchronized void signalAfter(Runnable work) {
    work.run();
    listeners.forEach(Semaphore::release);
  }

  private final class MemoryLink implements Link {
    final Semaphore signals = new Semaphore(0);
    State seen = live;

    @Override
    public Head look(long commits) {
      return atomically(
          () ->
              new Head(
                  seen.position,
                  seen.epoch,
                  seen.holder,
                  seen.logged,
                  seen.snapshot,
                  null,
                  Stream.concat(asking.stream(), members.keySet().stream())
                      .distinct()
                      .map(members::get)
                      .map(
                          each ->
                              new Head.Member(
                                  each.id(),
                                  each.name(),
                                  each.alive(),
                                  asking.contains(each.id()),
                                  each.commits()))
                      .toList(),
                  List.copyOf(seen.log.tailMap(commits).values())));
    }

    @Override
    public void renew(Presence self) {
      var unused =
          atomically(
              () ->
                  members.put(
                      self.id(),
                      new Head.Member(self.id(), self.name(), true, false, self.commits())));
    }

    @Override
    public void ask(Presence self) {
      renew(self);
      signalAfter(() -> asking.add(self.id()));
    }

    @Override
    public void take(long self, long epoch) {
      signalAfter(
          () -> {
            if (live.epoch == epoch
                && !(members.containsKey(live.holder) && members.get(live.holder).alive())) {
              give(self);
            }
          });
    }

    private void give(long next) {
      live.epoch++;
      live.holder = next;
      asking.remove(next);
    }

    @Override
    public boolean handOver(long self, long epoch, long next, boolean asksAgain) {
      signalAfter(
          () -> {
            assertThat(List.of(live.holder, live.epoch)).containsExactly(self, epoch);
            give(next);
          });
      return true;
    }

    @Override
    public void leave(long self, boolean asDead) {
      signalAfter(
          () -> {
            asking.remove(self);
            members.compute(
                self,
                (id, member) ->
                    asDead ? new Head.Member(id, member.name(), false, false, 0) : null);
          });
    }

    @Override
    public boolean awaitSignal(long self, Duration patience) throws IOException {
      try {
        return signals.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
      } catch (InterruptedException e) {
        throw new IOException(e);
      }
    }

    @Override
    public Standing.Standby standby() {
      return Standing.Standby.NONE;
    }

    @Override
    public boolean append(long self, long epoch, Frame frame, Runnable progress) {
      byte[] bytes = frame.encode();
      return atomically(
          () -> {
            boolean fits =
                live.holder == self && live.epoch == epoch && live.position.equals(frame.before());
            if (fits) {
              live.log.put(frame.before().commits(), bytes);
              live.position = frame.after();
              live.logged += bytes.length;
            }
            return fits;
          });
    }

    @Override
    public Fate fate(long epoch, Frame frame) {
      throw new AssertionError("no commit is ever in doubt");
    }

    @Override
    public void freeze() {
      seen =
          atomically(
              () -> {
                State copy = new State();
                copy.position = live.position;
                copy.snapshot = live.snapshot;
                copy.log.putAll(live.log);
                copy.parts.putAll(live.parts);
                return copy;
              });
    }

    @Override
    public byte[] snapshotPart(long number, int part) {
      return atomically(() -> seen.parts.get(List.of(number, (long) part)));
    }

    @Override
    public long beginSnapshot(long self) {
      return atomically(() -> ++live.draft);
    }

    @Override
    public boolean addSnapshotPart(long number, int part, byte[] bytes) {
      return atomically(
          () ->
              live.draft == number && live.parts.put(List.of(number, (long) part), bytes) == null);
    }

    @Override
    public boolean publish(Head.Snapshot snapshot, boolean restores) {
      return atomically(
          () -> {
            live.snapshot = live.draft == snapshot.number() ? snapshot : live.snapshot;
            return live.draft == snapshot.number();
          });
    }

    @Override
    public void abandonSnapshot(long number) {}

    @Override
    public void dropThrough(long commits, boolean compacts) {
      signalAfter(
          () -> {
            live.log.headMap(commits).clear();
            live.parts.keySet().removeIf(key -> key.get(0) < live.snapshot.number());
          });
    }

    @Override
    public void abort() {
      signals.release();
    }

    @Override
    public void close() {
      var unused = atomically(() -> listeners.remove(signals));
    }
  }

  @Override
  public String toString() {
    return "the log in memory";
  }
}
