package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.Changes;
import dev.tenet.internal.persistence.checkpoint.HeldPages;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;

/**
 * A live database's durable commits at one moment. It holds open files, and is read while commits
 * and checkpoints go on.
 */
record Snapshot(Layout layout, String version, HeldPages pages, Replay replay)
    implements Contents, AutoCloseable {
  /** No checkpoint may run meanwhile. */
  static Snapshot take(Layout layout, Manifest manifest, CommitLog.Mark durable) {
    try {
      if (!Layout.holdsDatabase(layout.root())) {
        throw StoreException.missing(layout.format());
      }
      String version = Format.checkVersion(layout);
      if (!Manifest.read(layout).equals(manifest)) {
        throw StoreException.damaged(
            layout.manifest(), "it was replaced while the database was open");
      }
      Replay replay = Replay.upTo(layout, manifest.logStart(), durable);
      return new Snapshot(layout, version, new HeldPages(layout, manifest), replay);
    } catch (IOException e) {
      throw StoreException.cannot("read", layout.root(), e);
    }
  }

  /** The log was checked as it was read. */
  void verify() {
    try {
      pages.verify();
    } catch (IOException e) {
      throw StoreException.cannot("read", layout.root(), e);
    }
  }

  @Override
  public long commits() {
    return replay.lastSequence();
  }

  @Override
  public void forEach(Entries.Visitor visitor) throws IOException {
    pages.forEachLive(new Changes(replay.frames()), ErasureMark.without(visitor));
  }

  /** Writes a database of the same format. */
  void copyTo(BackupFiles target, int dataFileBytes) throws IOException {
    Backup.copy(this, version, target, dataFileBytes);
  }

  @Override
  public void close() {
    try {
      pages.close();
    } catch (IOException e) {
      throw StoreException.cannot("close", layout.pages(), e);
    }
  }
}
