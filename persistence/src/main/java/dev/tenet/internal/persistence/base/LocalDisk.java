package dev.tenet.internal.persistence.base;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * The real file system. An interrupt closes a FileChannel, so this writes with RandomAccessFile and
 * syncs with AsynchronousFileChannel, whose force is an fdatasync on the calling thread.
 */
public class LocalDisk implements Disk {
  // Windows cannot open a directory to sync it.
  private static final boolean CAN_SYNC_DIRECTORIES = File.separatorChar == '/';

  @Override
  public Output open(Path file) throws IOException {
    RandomAccessFile content = new RandomAccessFile(file.toFile(), "rw");
    try {
      return new LocalOutput(content, AsynchronousFileChannel.open(file, StandardOpenOption.WRITE));
    } catch (IOException | RuntimeException e) {
      content.close();
      throw e;
    }
  }

  @Override
  public void createDirectory(Path directory) throws IOException {
    Files.createDirectories(directory);
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    if (CAN_SYNC_DIRECTORIES) {
      try (var channel = AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
  }

  private record LocalOutput(RandomAccessFile content, AsynchronousFileChannel channel)
      implements Output {
    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
      content.seek(position);
      content.write(bytes, offset, length);
    }

    @Override
    public void truncate(long length) throws IOException {
      content.setLength(length);
    }

    @Override
    public void sync() throws IOException {
      channel.force(false);
    }

    @Override
    public void close() throws IOException {
      try (channel) {
        content.close();
      }
    }
  }
}
