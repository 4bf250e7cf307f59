package dev.tenet.internal.persistence.shared;

import dev.tenet.internal.persistence.base.StoreException;
import java.util.ArrayList;
import java.util.List;

/** Checks the frames that the server gives. */
final class Frames {
  private Frames() {}

  /** Those of a head, or none if they do not go on from the position. Throws if one is damaged. */
  static List<Frame> following(Position from, Head head, Server server) {
    List<Frame> frames = new ArrayList<>();
    Position reached = from;
    for (byte[] bytes : head.frames()) {
      Frame frame = Frame.decode(bytes);
      if (frame == null) {
        throw damaged(
            server, "the frame after commit " + reached.commits() + " has a wrong checksum");
      }
      if (!frame.before().equals(reached)) {
        break;
      }
      frames.add(frame);
      reached = frame.after();
    }
    return frames;
  }

  static StoreException damaged(Server server, String problem) {
    return new StoreException(
        server + " is damaged: " + problem + ". Restore the database from a backup.");
  }
}
