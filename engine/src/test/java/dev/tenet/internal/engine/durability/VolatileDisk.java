package dev.tenet.internal.engine.durability;

import dev.tenet.internal.persistence.base.LocalDisk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * Treats a real directory as the page cache, and models what has reached the disk beneath it. It
 * learns of contents by reading the files, so it also sees what Eclipse Store writes by itself.
 */
final class VolatileDisk extends LocalDisk {
  private final Path base;
  private final VolatileDirectory root = new VolatileDirectory();
  private final Predicate<Path> ignoresSync;

  /** What the directory holds now counts as durable. The predicate plants a fault. */
  VolatileDisk(Path base, Predicate<Path> ignoresSync) throws IOException {
    this.base = base.toRealPath();
    this.ignoresSync = ignoresSync;
    root.scan(base);
    root.syncAll();
  }

  /** One of the states in which a power cut at this moment could leave the files. */
  synchronized Map<String, byte[]> afterPowerCut(Random random) throws IOException {
    root.scan(base);
    Map<String, byte[]> files = new TreeMap<>();
    root.afterPowerCut(random, "", files);
    return files;
  }

  synchronized void failSync(Path file) throws IOException {
    ((VolatileFile) find(file)).failSync();
  }

  @Override
  public synchronized Output open(Path file) throws IOException {
    Output real = super.open(file);
    VolatileFile model = (VolatileFile) find(file);
    return new Output() {
      @Override
      public void write(long position, byte[] bytes, int offset, int length) throws IOException {
        synchronized (VolatileDisk.this) {
          real.write(position, bytes, offset, length);
          model.dirty(position, position + length);
        }
      }

      @Override
      public void truncate(long length) throws IOException {
        synchronized (VolatileDisk.this) {
          real.truncate(length);
          model.dirty(length, Integer.MAX_VALUE);
        }
      }

      @Override
      public void sync() throws IOException {
        synchronized (VolatileDisk.this) {
          root.scan(base);
          if (!ignoresSync.test(file)) {
            model.sync();
          }
        }
      }

      @Override
      public void close() throws IOException {
        real.close();
      }
    };
  }

  @Override
  public synchronized void syncDirectory(Path directory) throws IOException {
    if (directory.toRealPath().startsWith(base) && !ignoresSync.test(directory)) {
      ((VolatileDirectory) find(directory)).sync();
    }
  }

  @Override
  public synchronized void rename(Path from, Path to) throws IOException {
    ((VolatileDirectory) find(from.getParent()))
        .rename(from.getFileName().toString(), to.getFileName().toString());
    super.rename(from, to);
  }

  @Override
  public synchronized void delete(Path file) throws IOException {
    ((VolatileDirectory) find(file.getParent())).delete(file.getFileName().toString());
    super.delete(file);
  }

  private Object find(Path path) throws IOException {
    root.scan(base);
    Path real = path.toRealPath();
    Object entry = root;
    for (int i = base.getNameCount(); i < real.getNameCount(); i++) {
      entry = ((VolatileDirectory) entry).entry(real.getName(i).toString());
    }
    return entry;
  }
}
