package dev.tenet.internal.engine.state;

import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import java.security.SecureRandom;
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
  private long origin;

  public long next(Space space) {
    return ++last[space.number()];
  }

  /**
   * A random number for this opening. With it an id names one thing among all databases, even after
   * a backup has been restored and the ids repeat.
   */
  public long origin() {
    while (origin == 0) {
      origin = new SecureRandom().nextLong();
    }
    return origin;
  }

  public long last(Space space) {
    return last[space.number()];
  }

  /** Writes the ids after which the next session is to go on. */
  public void write(Output out, long silentCommitsThen) {
    out.number(last.length);
    for (int space = 0; space < last.length; space++) {
      out.number(Math.max(last[space], reserved[space]));
    }
    if (silentCommitsThen > 0) {
      out.number(silentCommitsThen);
    }
  }

  public void read(Input in) {
    for (int space = 0, count = in.count(); space < count; space++) {
      last[space] = in.number();
      stored[space] = last[space];
    }
    silentCommits = in.hasMore() ? in.number() : 0;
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

  /** A commit with what {@link #write} gave has been appended. */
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
