package dev.tenet.internal.persistence.base;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** Copies parts of files, in a way that an interrupt does not break off. */
public final class Ranges {
  private static final int BUFFER_BYTES = 256 << 10;

  private Ranges() {}

  /** Writes the bytes from start up to end to the same place in the output. */
  public static void copy(Path file, long start, long end, Disk.Output output) throws IOException {
    byte[] buffer = new byte[(int) Math.min(BUFFER_BYTES, end - start)];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(start);
      for (long at = start; at < end; at += buffer.length) {
        int piece = (int) Math.min(buffer.length, end - at);
        in.readFully(buffer, 0, piece);
        output.write(at, buffer, 0, piece);
      }
    }
  }
}
