package dev.tenet.internal.engine.durability;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A disk with a hook that runs before each operation, and may block or fail it. */
final class HookedDisk implements Disk {
  enum Operation {
    WRITE,
    APPEND,
    TRUNCATE,
    SYNC,
    SYNC_DIRECTORY,
    CREATE_DIRECTORY,
    RENAME,
    DELETE
  }

  interface Hook {
    void before(Operation operation, Path file) throws IOException;
  }

  static final Hook NOTHING = (operation, file) -> {};

  volatile Hook hook = NOTHING;
  private final Disk disk;

  HookedDisk(Disk disk) {
    this.disk = disk;
  }

  /** Checkpoints only on request, and starts a data file every few of them. */
  StoreSettings settings() {
    return new StoreSettings(this, 16 << 20, 8 << 20, 4 << 10);
  }

  @Override
  public Output open(Path file) throws IOException {
    Output output = disk.open(file);
    return new Output() {
      @Override
      public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        try {
          hook.before(Operation.WRITE, file);
        } catch (IOException e) {
          // A write that fails, as on a full disk, may be partly done.
          output.write(position, bytes, offset, length / 2);
          throw e;
        }
        output.write(position, bytes, offset, length);
      }

      @Override
      public void truncate(long length) throws IOException {
        hook.before(Operation.TRUNCATE, file);
        output.truncate(length);
      }

      @Override
      public void sync() throws IOException {
        hook.before(Operation.SYNC, file);
        output.sync();
      }

      @Override
      public void close() throws IOException {
        output.close();
      }
    };
  }

  @Override
  public void beforeAppend(Path file) throws IOException {
    try {
      hook.before(Operation.APPEND, file);
    } catch (IOException e) {
      Files.writeString(file, "half a write", java.nio.file.StandardOpenOption.APPEND);
      throw e;
    }
  }

  @Override
  public void createDirectory(Path directory) throws IOException {
    hook.before(Operation.CREATE_DIRECTORY, directory);
    disk.createDirectory(directory);
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    hook.before(Operation.SYNC_DIRECTORY, directory);
    disk.syncDirectory(directory);
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    hook.before(Operation.RENAME, from);
    disk.rename(from, to);
  }

  @Override
  public void delete(Path file) throws IOException {
    hook.before(Operation.DELETE, file);
    disk.delete(file);
  }
}
