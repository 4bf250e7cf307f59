package dev.tenet.internal.persistence.base;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Every operation on which durability depends, so that tests can fail it or lose its effect. None
 * may be broken off by an interrupt. Eclipse Store appends to its files by itself, but they are
 * synced, cut back and deleted only through here.
 */
public interface Disk {
  /** Opens a file for writing, and creates it if it is missing. */
  Output open(Path file) throws IOException;

  void createDirectory(Path directory) throws IOException;

  /** Makes creations, renames and deletions in the directory durable. */
  void syncDirectory(Path directory) throws IOException;

  /** Renames atomically, replacing the target. */
  void rename(Path from, Path to) throws IOException;

  /** Deletes a file, if it is there. */
  void delete(Path file) throws IOException;

  /** Told before Eclipse Store appends to a file, which it does not do if this throws. */
  default void beforeAppend(Path file) throws IOException {}

  /** How many more bytes fit there. */
  default long room(Path directory) throws IOException {
    return Files.getFileStore(directory).getUsableSpace();
  }

  default void sync(Path file) throws IOException {
    try (Output output = open(file)) {
      output.sync();
    }
  }

  /** Gives a file this content and syncs it, but not its directory. */
  default void write(Path file, byte[] content) throws IOException {
    try (Output output = open(file)) {
      output.truncate(0);
      output.write(0, content, 0, content.length);
      output.sync();
    }
  }

  /** An open file, for one thread at a time. */
  interface Output extends Closeable {
    void write(long position, byte[] bytes, int offset, int length) throws IOException;

    void truncate(long length) throws IOException;

    /** Makes the content and the length durable. */
    void sync() throws IOException;
  }
}
