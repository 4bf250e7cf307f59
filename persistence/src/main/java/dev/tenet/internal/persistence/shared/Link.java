package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Standing;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a {@link Server}, for one thread. Each call is atomic, and holds no lock once
 * it has returned, so a paused instance holds up nobody. After an {@link IOException} the call may
 * or may not have taken effect, or may yet, and the link is dropped.
 */
public interface Link extends AutoCloseable {
  /** What an instance says of itself. */
  record Presence(long id, String name, Duration lease, long commits) {}

  /** What became of a frame. */
  enum Fate {
    COMMITTED,
    LOST,
    UNKNOWN
  }

  /** With the frames that follow so many commits. */
  Head look(long commits) throws IOException;

  /** Renews the instance's lease, by the server's clock. */
  void renew(Presence self) throws IOException;

  /** The same, and joins the queue for the turn. It signals. */
  void ask(Presence self) throws IOException;

  /**
   * Takes the turn and raises the epoch, if that is still the same and no live instance holds it.
   */
  void take(long self, long epoch) throws IOException;

  /**
   * Gives the turn to the next and raises the epoch. It signals. False if the turn was no longer
   * this one's.
   */
  boolean handOver(long self, long epoch, long next, boolean asksAgain) throws IOException;

  /** Removes the instance or marks it as dead, either of which frees its turn. It signals. */
  void leave(long self, boolean asDead) throws IOException;

  /** Says whether another instance has signalled. Signals are hints, and may be lost. */
  boolean awaitSignal(long self, Duration patience) throws IOException;

  Standing.Standby standby() throws IOException;

  /**
   * False unless the instance holds the turn in this epoch, and the log ends where the frame
   * begins.
   *
   * @param progress hears of each part of a long frame
   */
  boolean append(long self, long epoch, Frame frame, Runnable progress) throws IOException;

  /**
   * For a frame that {@link #append} has turned down after an earlier try failed. What it finds is
   * durable on return.
   */
  Fate fate(long epoch, Frame frame) throws IOException;

  /** From now on it only reads, and sees the server as it is now. */
  void freeze() throws IOException;

  /** Null if there is no such part. */
  byte @Nullable [] snapshotPart(long number, int part) throws IOException;

  /**
   * Gives the number of a new snapshot and voids unfinished ones, or else 0 if another live
   * instance is making one.
   */
  long beginSnapshot(long self) throws IOException;

  /** False if the snapshot is void. */
  boolean addSnapshotPart(long number, int part, byte[] bytes) throws IOException;

  /**
   * Makes a snapshot the current one. False if it is void.
   *
   * @param restores whether the log, which must be empty, is to go on from it
   */
  boolean publish(Head.Snapshot snapshot, boolean restores) throws IOException;

  /** Ends the making of a snapshot that is not to be published. */
  void abandonSnapshot(long number) throws IOException;

  /**
   * Drops the frames up to a commit, earlier snapshots, and what can never be published.
   *
   * @param compacts whether the server is also to free their space now
   */
  void dropThrough(long commits, boolean compacts) throws IOException;

  /** Any thread may call this, to end a call that waits. */
  void abort();

  @Override
  void close();
}
