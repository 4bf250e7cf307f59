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
      try (RandomAccessFile in = open(layout, expected)) {
        checksums.put(expected.number(), verified(layout, expected, in));
      }
    }
  }

  static RandomAccessFile open(Layout layout, DataFile expected) throws IOException {
    Path file = layout.dataFile(expected.number());
    if (!Files.exists(file)) {
      throw StoreException.missing(file);
    }
    if (Files.size(file) < expected.bytes()) {
      throw StoreException.damaged(file, "it is shorter than " + expected.bytes() + " bytes");
    }
    return new RandomAccessFile(file.toFile(), "r");
  }

  static RunningChecksum verified(Layout layout, DataFile expected, RandomAccessFile in)
      throws IOException {
    RunningChecksum sum = new RunningChecksum();
    if (sum.through(expected.bytes(), in) != expected.checksum()) {
      throw StoreException.damaged(
          layout.dataFile(expected.number()), "its checksum does not match");
    }
    return sum;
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

  void syncNames() throws IOException {
    disk.syncDirectory(directory);
  }

  long transactionFileBytes() {
    return directory.resolve("transactions_0.sft").toFile().length();
  }

  private DataFile describe(long number, long bytes) throws IOException {
    RunningChecksum sum = checksums.computeIfAbsent(number, unused -> new RunningChecksum());
    if (sum.bytes >= bytes) {
      return new DataFile(number, bytes, (int) sum.crc.getValue());
    }
    try (RandomAccessFile in = new RandomAccessFile(layout.dataFile(number).toFile(), "r")) {
      return new DataFile(number, bytes, sum.through(bytes, in));
    }
  }

  /** Covers the start of a file, so that only what is appended needs reading. */
  static final class RunningChecksum {
    private final CRC32C crc = new CRC32C();
    private long bytes;

    private int through(long end, RandomAccessFile in) throws IOException {
      byte[] buffer = new byte[BUFFER_BYTES];
      in.seek(bytes);
      while (bytes < end) {
        int piece = (int) Math.min(buffer.length, end - bytes);
        in.readFully(buffer, 0, piece);
        crc.update(buffer, 0, piece);
        bytes += piece;
      }
      return (int) crc.getValue();
    }
  }
}
