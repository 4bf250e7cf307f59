package dev.tenet.internal.persistence.checkpoint;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.Manifest.DataFile;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * Makes Eclipse Store's files safe against crashes. It only appends to data files, and is kept from
 * deleting them, so the lengths in the manifest always describe a state to go back to.
 */
public final class DataFiles {
  private static final Pattern NAME = Pattern.compile("channel_0_(\\d{1,18})\\.dat");
  private static final int BUFFER_BYTES = 64 << 10;

  private final Layout layout;
  private final Disk disk;
  private final Path directory;
  private final Map<Long, RunningChecksum> checksums = new HashMap<>();

  public DataFiles(Layout layout, Disk disk) {
    this.layout = layout;
    this.disk = disk;
    this.directory = layout.pages().resolve(Layout.CHANNEL);
  }

  /** Checks every byte first, as Eclipse Store follows lengths in its files by raw pointers. */
  public void verify(Manifest manifest) throws IOException {
    for (DataFile expected : manifest.files()) {
      Path file = layout.dataFile(expected.number());
      if (!Files.exists(file)) {
        throw StoreException.missing(file);
      }
      if (Files.size(file) < expected.bytes()) {
        throw StoreException.damaged(file, "it is shorter than " + expected.bytes() + " bytes");
      }
      if (!describe(expected.number(), expected.bytes()).equals(expected)) {
        throw StoreException.damaged(file, "its checksum does not match");
      }
    }
  }

  /**
   * Removes all that is not in the manifest, while Eclipse Store is stopped. That includes its
   * transaction file, which it derives anew, and which therefore is never read torn.
   */
  void rollBack(Manifest manifest) throws IOException {
    disk.createDirectory(directory);
    Set<Path> kept = new HashSet<>();
    for (DataFile expected : manifest.files()) {
      Path file = layout.dataFile(expected.number());
      kept.add(file);
      if (Files.size(file) > expected.bytes()) {
        try (Disk.Output output = disk.open(file)) {
          output.truncate(expected.bytes());
        }
      }
    }
    for (Path file : Layout.list(directory)) {
      if (!kept.contains(file)) {
        disk.delete(file);
      }
    }
  }

  /** Syncs what has been appended, and describes the files that are still needed. */
  List<DataFile> sync(Set<Long> retired) throws IOException {
    List<DataFile> files = new ArrayList<>();
    for (Path file : Layout.list(directory)) {
      Matcher name = NAME.matcher(file.getFileName().toString());
      if (name.matches() && !retired.contains(Long.valueOf(name.group(1)))) {
        long number = Long.parseLong(name.group(1));
        long bytes = Files.size(file);
        RunningChecksum known = checksums.get(number);
        if (known == null || known.bytes != bytes) {
          disk.sync(file);
        }
        files.add(describe(number, bytes));
      }
    }
    disk.syncDirectory(directory);
    disk.syncDirectory(layout.pages());
    disk.syncDirectory(layout.root());
    return files;
  }

  void delete(Set<Long> retired) throws IOException {
    for (long number : retired) {
      disk.delete(layout.dataFile(number));
      checksums.remove(number);
    }
  }

  long transactionFileBytes() {
    return directory.resolve("transactions_0.sft").toFile().length();
  }

  private DataFile describe(long number, long bytes) throws IOException {
    RunningChecksum sum = checksums.computeIfAbsent(number, unused -> new RunningChecksum());
    if (sum.bytes < bytes) {
      byte[] buffer = new byte[BUFFER_BYTES];
      try (RandomAccessFile in = new RandomAccessFile(layout.dataFile(number).toFile(), "r")) {
        in.seek(sum.bytes);
        while (sum.bytes < bytes) {
          int piece = (int) Math.min(buffer.length, bytes - sum.bytes);
          in.readFully(buffer, 0, piece);
          sum.crc.update(buffer, 0, piece);
          sum.bytes += piece;
        }
      }
    }
    return new DataFile(number, bytes, (int) sum.crc.getValue());
  }

  /** Covers the start of a file, so that only what is appended needs reading. */
  private static final class RunningChecksum {
    final CRC32C crc = new CRC32C();
    long bytes;
  }
}
