package dev.tenet.internal.persistence;

import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** A backup as a ZIP archive of the database's directory. */
public final class Archive {
  private static final Pattern NAME =
      Pattern.compile(
          "tenet\\.format|checkpoint|log-\\d{10,18}|pages/channel_0/channel_0_\\d{1,18}\\.dat");

  private Archive() {}

  /** Writes the records of the database with this name. */
  public static void write(
      Contents contents, String name, OutputStream out, StoreSettings settings) {
    write(Backup.of(contents, settings), name, out);
  }

  /** A failure leaves the archive without its end, so that nothing takes it for whole. */
  static void write(Backup.Source source, String database, OutputStream out) {
    Unclosed guarded = new Unclosed(out);
    try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(guarded))) {
      zip.setLevel(Deflater.BEST_SPEED);
      boolean whole = false;
      try {
        source.copyTo(
            (name, content) -> {
              zip.putNextEntry(new ZipEntry(name.toString().replace(File.separatorChar, '/')));
              zip.write(content);
            });
        whole = true;
      } finally {
        guarded.cutOff = !whole;
      }
    } catch (IOException e) {
      throw StoreException.cannot("write the archive of", database, e);
    }
  }

  /**
   * Makes a database of an archive, in a missing or empty directory, and opens it to check it. A
   * failure leaves no copy.
   */
  public static void unpack(InputStream in, Path target, StoreSettings settings) {
    Backup.write(files -> read(in, files), null, target, settings);
  }

  /** The same for another kind of storage. It goes through a temporary directory. */
  public static void unpack(InputStream in, Storage target, StoreSettings settings) {
    try {
      Layout scratch = new Layout(Files.createTempDirectory("tenet-restore"));
      try {
        unpack(in, scratch.root(), settings);
        try (Store store = Store.open(scratch.root(), settings)) {
          store.read(target::restore);
        }
      } finally {
        Backup.discard(scratch, settings.disk());
        try (Stream<Path> left = Files.list(scratch.root())) {
          for (Path lock : left.toList()) {
            Files.delete(lock);
          }
        }
        Files.delete(scratch.root());
      }
    } catch (IOException e) {
      throw StoreException.cannot("unpack the archive for", target, e);
    }
  }

  private static void read(InputStream in, BackupFiles files) throws IOException {
    byte[] format = null;
    try (ZipInputStream zip =
        new ZipInputStream(
            new BufferedInputStream(in) {
              @Override
              public void close() {}
            })) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (!NAME.matcher(entry.getName()).matches()) {
          throw new IOException(
              "the archive is no backup of a Tenet database, since it holds " + entry.getName());
        }
        Path name = Path.of(entry.getName());
        byte[] content = zip.readNBytes(Batch.MAX_BYTES / 2 * 3);
        if (name.equals(BackupFiles.NAMES.format())) {
          format = content;
        } else {
          files.add(name, content);
        }
      }
    }
    if (format == null) {
      throw new IOException("the archive is cut short, or is no backup of a Tenet database");
    }
    files.add(BackupFiles.NAMES.format(), format);
  }

  /** The stream stays its caller's. */
  private static final class Unclosed extends FilterOutputStream {
    boolean cutOff;

    Unclosed(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (!cutOff) {
        out.write(bytes, offset, length);
      }
    }

    @Override
    public void flush() throws IOException {
      if (!cutOff) {
        out.flush();
      }
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
