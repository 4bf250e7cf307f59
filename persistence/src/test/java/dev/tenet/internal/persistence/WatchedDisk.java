package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.LocalDisk;
import java.io.IOException;
import java.nio.file.Path;

/** The real disk, with a hook that runs before each operation and may block or fail it. */
final class WatchedDisk extends LocalDisk {
  interface Hook {
    void before(String operation, String file) throws IOException;
  }

  volatile Hook hook = (operation, file) -> {};

  @Override
  public Output open(Path file) throws IOException {
    Output real = super.open(file);
    return new Output() {
      @Override
      public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        before("write", file);
        real.write(position, bytes, offset, length);
      }

      @Override
      public void truncate(long length) throws IOException {
        before("truncate", file);
        real.truncate(length);
      }

      @Override
      public void sync() throws IOException {
        before("sync", file);
        real.sync();
      }

      @Override
      public void close() throws IOException {
        real.close();
      }
    };
  }

  @Override
  public void syncDirectory(Path directory) throws IOException {
    before("sync", directory);
    super.syncDirectory(directory);
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    before("rename", from);
    super.rename(from, to);
  }

  @Override
  public void delete(Path file) throws IOException {
    before("delete", file);
    super.delete(file);
  }

  private void before(String operation, Path file) throws IOException {
    hook.before(operation, file.getFileName().toString());
  }
}
