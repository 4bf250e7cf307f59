package dev.tenet.internal.persistence.shared;

import java.io.IOException;
import java.time.Duration;

/** Where a shared log is kept. Its {@code toString} names the database, without any password. */
public interface Server {
  /** What a link is for. */
  enum Purpose {
    /** What it writes is durable on return. */
    DURABLE,
    /** What it writes may be lost, unless something durable follows. */
    TURNS,
    /** The same, and it hears signals. */
    LISTENING
  }

  /** Whether it holds a commit. Throws {@link StoreException} if the log has an unknown format. */
  boolean exists() throws IOException;

  /** Makes an empty log, unless there is one. */
  void create() throws IOException;

  /** The link fails once the server has been silent for the timeout. */
  Link connect(Purpose purpose, Duration timeout) throws IOException;
}
