package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Layout;
import java.io.IOException;
import java.nio.file.Path;

/** Takes the files of a backup. The format file comes last, so that half a copy never opens. */
interface BackupFiles {
  /** Gives the paths within a backup. */
  Layout NAMES = new Layout(Path.of(""));

  void add(Path name, byte[] content) throws IOException;
}
