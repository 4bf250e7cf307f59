package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.Ranges;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.DataFiles;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import dev.tenet.internal.persistence.log.CommitLog;
import dev.tenet.internal.persistence.log.FrameHeader;
import dev.tenet.internal.persistence.log.Replay;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The parts of a live database's files that hold its durable commits, found sound. */
record Snapshot(Layout layout, Manifest manifest, Replay replay) {
  static Snapshot checked(Layout layout, Disk disk, Manifest manifest, CommitLog.Mark durable) {
    try {
      if (!Layout.holdsDatabase(layout.root())) {
        throw StoreException.missing(layout.format());
      }
      Format.check(layout);
      if (!Manifest.read(layout).equals(manifest)) {
        throw StoreException.damaged(
            layout.manifest(), "it was replaced while the database was open");
      }
      new DataFiles(layout, disk).verify(manifest);
      return new Snapshot(layout, manifest, Replay.upTo(layout, manifest.logStart(), durable));
    } catch (IOException e) {
      throw StoreException.cannot("read", layout.root(), e);
    }
  }

  /** Writes and syncs a copy. The format file comes last, so that half a copy never opens. */
  void copyTo(Layout target, Disk disk) throws IOException {
    if (!manifest.files().isEmpty()) {
      Path channel = target.pages().resolve(Layout.CHANNEL);
      Format.createDirectories(channel, disk);
      for (Manifest.DataFile file : manifest.files()) {
        try (Disk.Output output = disk.open(target.dataFile(file.number()))) {
          Ranges.copy(layout.dataFile(file.number()), 0, file.bytes(), output);
          output.sync();
        }
      }
      disk.syncDirectory(channel);
    }
    for (Replay.Segment segment : replay.segments()) {
      try (Disk.Output output = disk.open(target.segment(segment.number()))) {
        Ranges.copy(layout.segment(segment.number()), 0, segment.bytes(), output);
        if (segment.equals(replay.last()) && segment.bytes() > 0) {
          ByteBuffer seal =
              FrameHeader.marker(FrameHeader.Kind.SEAL, replay.lastSequence() + 1)
                  .encode(segment.number(), segment.bytes());
          output.write(segment.bytes(), seal.array(), seal.arrayOffset(), FrameHeader.BYTES);
        }
        output.sync();
      }
    }
    manifest.write(target, disk);
    disk.write(target.format(), Format.content());
    disk.syncDirectory(target.root());
  }
}
