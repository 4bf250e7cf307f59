package dev.tenet.internal.engine.store;

import java.util.Arrays;
import java.util.List;

/**
 * Hands out ids. A rollback does not take them back, so a stray one never names another row. For
 * that to hold after a restart too, the stored record must cover those that the application saw.
 */
public final class Ids {
  private static final List<Space> SHOWN = List.of(Space.OBJECT, Space.ACTIVATION, Space.MESSAGE);
  private static final long MOST_RESERVED = 1_000;

  private final long[] last = new long[Space.values().length];
  private final long[] reserved = new long[last.length];
  private final long[] stored = new long[last.length];
  private long margin;
  private long silentCommits;

  public long next(Space space) {
    return ++last[space.number()];
  }

  public long last(Space space) {
    return last[space.number()];
  }

  /** Goes on after an id that is stored. */
  public void resumeAfter(Space space, long id) {
    last[space.number()] = id;
    stored[space.number()] = id;
  }

  /** Passes over the ids that another database has handed out in this one's name. */
  public void skip(Ids other) {
    Arrays.setAll(last, space -> Math.max(last[space], other.last[space]));
    silentCommits = other.silentCommits;
  }

  /** How many commits of the store held nothing but ids. The application's numbering skips them. */
  public long silentCommits() {
    return silentCommits;
  }

  public void setSilentCommits(long count) {
    silentCommits = count;
  }

  /** The id after which the next session is to go on. */
  public long toStore(Space space) {
    return Math.max(last[space.number()], reserved[space.number()]);
  }

  /** A commit with {@link #toStore} has been appended. */
  public void stored() {
    for (int space = 0; space < last.length; space++) {
      stored[space] = Math.max(last[space], reserved[space]);
    }
  }

  /**
   * Says whether undone work has shown ids that are not stored. If so it reserves some more each
   * time, so that a run of refusals needs few commits.
   */
  public boolean reserveIfAhead() {
    boolean ahead = false;
    for (int i = 0; i < SHOWN.size(); i++) {
      int space = SHOWN.get(i).number();
      if (last[space] > stored[space]) {
        ahead = true;
        reserved[space] = last[space] + margin;
      }
    }
    margin = ahead ? Math.min(MOST_RESERVED, 2 * margin + 1) : margin;
    return ahead;
  }
}
