package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Entries;
import java.io.IOException;

/** The live records of a database at one commit, on their way to a copy. */
public interface Contents {
  /** How many commits led to them. */
  long commits();

  /** Visits them in the order of their keys. */
  void forEach(Entries.Visitor visitor) throws IOException;
}
