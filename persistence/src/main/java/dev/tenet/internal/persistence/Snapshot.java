package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.Changes;
import dev.tenet.internal.persistence.checkpoint.FreshPages;
import dev.tenet.internal.persistence.checkpoint.HeldPages;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * A live database's durable commits at one moment. It holds open files, and is read while commits
 * and checkpoints go on.
 */
record Snapshot(Layout layout, String version, HeldPages pages, Replay replay)
    implements AutoCloseable {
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

  /** Writes a database that has only the live records, and the same format. */
  void copyTo(BackupFiles target, int dataFileBytes) throws IOException {
    Layout names = BackupFiles.NAMES;
    FreshPages fresh =
        new FreshPages(
            dataFileBytes,
            (number, content) -> {
              try {
                target.add(names.dataFile(number), content);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    try {
      pages.forEachLive(new Changes(replay.frames()), ErasureMark.without(fresh.entries()));
      Manifest manifest = fresh.finish(replay.lastSequence());
      target.add(names.segment(manifest.firstSegment()), new byte[0]);
      target.add(names.manifest(), manifest.encode());
      target.add(names.format(), Format.content(version));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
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
