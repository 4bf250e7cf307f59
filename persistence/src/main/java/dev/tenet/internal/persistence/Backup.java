package dev.tenet.internal.persistence;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.base.DirectoryLock;
import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.checkpoint.FreshPages;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a backup into an empty directory, and proves the copy by opening it. */
final class Backup {
  /** What makes the files. */
  interface Source {
    void copyTo(BackupFiles files) throws IOException;
  }

  private Backup() {}

  static Source of(Contents contents, StoreSettings settings) {
    return files -> copy(contents, Format.VERSION, files, settings.dataFileBytes());
  }

  /** Writes the files of a database that has only the live records. */
  static void copy(Contents contents, String version, BackupFiles target, int dataFileBytes)
      throws IOException {
    Layout names = BackupFiles.NAMES;
    FreshPages fresh =
        new FreshPages(
            dataFileBytes,
            (number, content) -> {
              try {
                target.add(names.dataFile(number), content);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    try {
      contents.forEach(fresh.entries());
      Manifest manifest = fresh.finish(contents.commits());
      target.add(names.segment(manifest.firstSegment()), new byte[0]);
      target.add(names.manifest(), manifest.encode());
      target.add(names.format(), Format.content(version));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The target must lie outside the {@code original}, if there is one. */
  static void write(Source source, @Nullable Path original, Path wanted, StoreSettings settings) {
    Path directory = wanted;
    try {
      directory = resolved(wanted);
      if (original != null) {
        requireOutside(directory, original);
      }
      requireEmpty(new Layout(directory));
      Format.createDirectories(directory, settings.disk());
      Layout target = new Layout(directory);
      DirectoryLock lock = DirectoryLock.acquire(target);
      try {
        // Another process may have used the directory before the lock was taken.
        requireEmpty(target);
        copy(source, target, settings);
      } finally {
        lock.release();
      }
    } catch (IOException e) {
      throw StoreException.cannot("write the backup", directory, e);
    }
  }

  private static void copy(Source source, Layout target, StoreSettings settings)
      throws IOException {
    try {
      Format.syncName(target.root(), settings.disk());
      source.copyTo((name, content) -> add(name, content, target, settings.disk()));
      Format.check(target);
      try (Store copy = new DiskStore(target, settings, () -> {})) {
        copy.load((key, value) -> {});
      }
    } catch (IOException | RuntimeException e) {
      try {
        discard(target, settings.disk());
      } catch (IOException again) {
        e.addSuppressed(again);
      }
      throw StoreException.cannot("write the backup", target.root(), e);
    }
  }

  private static void add(Path name, byte[] content, Layout target, Disk disk) throws IOException {
    Path file = target.root().resolve(name);
    Path directory = requireNonNull(file.getParent());
    Format.createDirectories(directory, disk);
    disk.write(file, content);
    disk.syncDirectory(directory);
  }

  static void discard(Layout target, Disk disk) throws IOException {
    disk.delete(target.format());
    for (Path entry : target.content()) {
      try (Stream<Path> tree = Files.walk(entry)) {
        for (Path file : tree.sorted(Comparator.reverseOrder()).toList()) {
          disk.delete(file);
        }
      }
    }
  }

  /** The real path that the directory has, or will have once it is created. */
  private static Path resolved(Path directory) throws IOException {
    Path absolute = directory.toAbsolutePath();
    Path real = requireNonNull(absolute.getRoot());
    for (Path name : absolute) {
      real = real.resolve(name).normalize();
      real = Files.exists(real) ? real.toRealPath() : real;
    }
    return real;
  }

  private static void requireOutside(Path directory, Path database) {
    if (directory.startsWith(database)) {
      throw new StoreException(
          "Cannot write the backup "
              + directory
              + " inside the database. Choose a directory outside "
              + database
              + ".");
    }
  }

  private static void requireEmpty(Layout target) throws IOException {
    if (Files.exists(target.root())
        && (!Files.isDirectory(target.root()) || !target.content().isEmpty())) {
      throw new StoreException(
          "Cannot write the backup "
              + target.root()
              + ": it exists, and is not an empty directory. Choose a new one.");
    }
  }
}
