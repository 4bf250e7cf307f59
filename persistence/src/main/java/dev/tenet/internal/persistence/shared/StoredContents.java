package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.base.Entries;
import dev.tenet.internal.persistence.base.ErasureMark;
import dev.tenet.internal.persistence.checkpoint.Changes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The server's snapshot with the frames after it, which are held in memory. */
final class StoredContents implements Contents {
  private final Server server;
  private final Link link;
  private final Head.Snapshot snapshot;
  private final Changes changes;
  private Position position;
  private final long loggedBytes;

  /** Unless the link is frozen, what another instance drops meanwhile looks like damage. */
  StoredContents(Server server, Link link) throws IOException {
    this.server = server;
    this.link = link;
    Head first = link.look(Long.MAX_VALUE);
    snapshot = first.snapshot();
    position = snapshot.position();
    List<ByteBuffer> commits = new ArrayList<>();
    while (position.commits() < first.position().commits()) {
      List<Frame> frames = Frames.following(position, link.look(position.commits()), server);
      if (frames.isEmpty()) {
        throw Frames.damaged(
            server, "the frame after commit " + position.commits() + " is missing");
      }
      for (Frame frame : frames) {
        if (frame.after().commits() <= first.position().commits()) {
          frame.commits().forEach(commit -> commits.add(commit.entries()));
          position = frame.after();
        }
      }
      if (frames.get(0).after().commits() > first.position().commits()) {
        break;
      }
    }
    if (!position.equals(first.position())) {
      throw Frames.damaged(server, "its log does not end where its head says");
    }
    loggedBytes = first.loggedBytes();
    changes = new Changes(commits);
  }

  Position position() {
    return position;
  }

  long loggedBytes() {
    return loggedBytes;
  }

  Head.Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public long commits() {
    return position.commits();
  }

  @Override
  public void forEach(Entries.Visitor visitor) throws IOException {
    Entries.Visitor live = ErasureMark.without(visitor);
    SnapshotStream.Reader pages = new SnapshotStream.Reader(server, link, snapshot);
    long mergedThrough = -1;
    for (ByteBuffer page = pages.next(); page != null; page = pages.next()) {
      long last = lastKey(page);
      changes.merge(page, mergedThrough + 1, last, live);
      mergedThrough = last;
    }
    if (mergedThrough < Long.MAX_VALUE) {
      changes.merge(ByteBuffer.allocate(0), mergedThrough + 1, Long.MAX_VALUE, live);
    }
  }

  private static long lastKey(ByteBuffer page) {
    long key = 0;
    for (int at = 0; at < page.limit(); at += Entries.bytes(page, at)) {
      key = Entries.key(page, at);
    }
    return key;
  }
}
