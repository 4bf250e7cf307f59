package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.StoreException;
import java.util.List;

/**
 * A store that several instances have open. Each follows the commits of the others, and appends
 * only while it holds the turn.
 *
 * <p>Commits that were appended can be lost, if another instance takes the turn by force. Waiting
 * for them then throws a {@linkplain StoreException#isSetback setback}, and the {@link Copy} is
 * loaded again. Their sequence numbers are not used again.
 */
public interface SharedStore extends Store {
  /** The state in memory that the store keeps in step. One thread makes all calls. */
  interface Copy {
    /** Takes the commits of other instances, in order. */
    void apply(List<ChangeSet> commits);

    /** Drops all that it holds, and calls {@link Store#load}, which may begin more than once. */
    void reload();

    /** An instance has come or gone, or the turn has moved. */
    void rosterChanged();

    /** The store has stopped for good. */
    void failed(StoreException cause);
  }

  /** One use of the turn. */
  interface Turn {
    /** Follows the last append. */
    void release();

    /** For a use that appended nothing: returns once it is known to have seen the latest commit. */
    void confirm();
  }

  /** Begins to follow, after {@link #load}. */
  void follow(Copy copy);

  /**
   * Waits until the copy is current and this instance holds the turn. Any number may use it at
   * once.
   */
  Turn acquire();

  /**
   * Waits until the copy has every commit that was acknowledged before the call, less the lag that
   * is accepted.
   */
  void catchUp();

  /** Never waits. */
  boolean isDurable(long sequence);

  /** Whether a commit is known never to become durable, or its fate can no longer be found out. */
  boolean isLost(long sequence);

  /** Never waits. */
  Roster roster();

  /**
   * The number of the present stretch of time in which the others cannot have taken this instance
   * for dead, or 0 if they may now.
   */
  long life();

  /** Never waits. */
  Standing standing();

  /**
   * Comes before {@link #close}, and makes those who wait for the turn give up.
   *
   * @param withWorkInHand whether the others are to take over its work, as from a dead instance
   */
  void retire(boolean withWorkInHand);
}
