package dev.tenet.internal.engine.work;

import dev.tenet.internal.engine.store.Space;

/** The history of changes that {@code why} shows. */
public final class Revisions extends Table<RevisionRow> {
  private long changes;

  Revisions() {
    super(Space.REVISION);
  }

  /** How many changes all rows hold together. */
  public long changes() {
    return changes;
  }

  @Override
  void index(RevisionRow row, boolean add) {
    changes += add ? row.count() : -row.count();
  }
}
