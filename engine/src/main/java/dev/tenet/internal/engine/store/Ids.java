package dev.tenet.internal.engine.store;

/** Hands out ids. A rollback does not take them back, so a stray one never names another row. */
public final class Ids {
  private final long[] last = new long[Space.values().length];

  public long next(Space space) {
    return ++last[space.number()];
  }

  public long last(Space space) {
    return last[space.number()];
  }

  public void resumeAfter(Space space, long id) {
    last[space.number()] = id;
  }
}
