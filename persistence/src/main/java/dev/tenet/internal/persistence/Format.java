package dev.tenet.internal.persistence;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tenet.internal.persistence.base.Disk;
import dev.tenet.internal.persistence.base.Layout;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.checkpoint.Manifest;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognizes a database directory, or makes one. */
final class Format {
  static final String VERSION = "2";

  /** Each later format only adds kinds of record, so these need no migration. */
  private static final List<String> READABLE = List.of("1", VERSION);

  private static final String PREFIX = "Tenet database, format ";
  private static final Pattern FIRST_LINE = Pattern.compile(PREFIX + "(\\d+)\\r?\\n");
  private static final int MAX_LINE_BYTES = 64;

  private Format() {}

  /** Refuses, without touching it, a directory that can be neither opened nor made a database. */
  static void check(Layout layout) throws IOException {
    if (Layout.holdsDatabase(layout.root())) {
      checkVersion(layout);
    } else if (Files.isDirectory(layout.root())) {
      checkUnused(layout);
    } else if (Files.exists(layout.root())) {
      throw new StoreException(layout.root() + " is a file, but a Tenet database is a directory.");
    }
  }

  /** Also true if only the format file is lost, which opening will then report. */
  static boolean isOrWasDatabase(Layout layout) {
    try {
      return Layout.holdsDatabase(layout.root()) || hasLostFormat(layout);
    } catch (IOException e) {
      return false;
    }
  }

  static byte[] content(String version) {
    return (PREFIX + version + "\n").getBytes(US_ASCII);
  }

  /**
   * Comes before the first commit, so that an earlier release never meets records that it lacks.
   */
  static void upgrade(Layout layout, Disk disk) throws IOException {
    if (!checkVersion(layout).equals(VERSION)) {
      Path draft = Layout.draftOf(layout.format());
      disk.write(draft, content(VERSION));
      disk.rename(draft, layout.format());
      disk.syncDirectory(layout.root());
    }
  }

  static void createDirectories(Path directory, Disk disk) throws IOException {
    Path parent = directory.getParent();
    if (parent != null && !Files.isDirectory(directory)) {
      createDirectories(parent, disk);
      disk.createDirectory(directory);
      disk.syncDirectory(parent);
    }
  }

  /** The format file comes first as a draft, which tells a creation cut short from lost files. */
  static void create(Layout layout, Disk disk) throws IOException {
    syncName(layout.root(), disk);
    Path draft = Layout.draftOf(layout.format());
    disk.write(draft, content(VERSION));
    disk.syncDirectory(layout.root());
    disk.write(layout.segment(Manifest.EMPTY.firstSegment()), new byte[0]);
    Manifest.EMPTY.write(layout, disk);
    disk.rename(draft, layout.format());
    disk.syncDirectory(layout.root());
  }

  /** Whoever made the directory, such as a process that was then killed, may not have synced it. */
  static void syncName(Path directory, Disk disk) throws IOException {
    Path parent = directory.getParent();
    if (parent != null && Files.isReadable(parent)) {
      disk.syncDirectory(parent);
    }
  }

  private static boolean hasLostFormat(Layout layout) throws IOException {
    return Files.exists(layout.manifest())
        && !Files.exists(Layout.draftOf(layout.format()))
        && !layout.segments().isEmpty();
  }

  static String checkVersion(Layout layout) throws IOException {
    Matcher line;
    try (InputStream in = new FileInputStream(layout.format().toFile())) {
      line = FIRST_LINE.matcher(new String(in.readNBytes(MAX_LINE_BYTES), US_ASCII));
    }
    if (!line.lookingAt()) {
      throw StoreException.damaged(layout.format(), "it does not state a format");
    }
    if (!READABLE.contains(line.group(1))) {
      throw new StoreException(
          "%s has format %s, but this version of Tenet reads only formats up to %s."
              .formatted(layout.root(), line.group(1), VERSION));
    }
    return line.group(1);
  }

  private static void checkUnused(Layout layout) throws IOException {
    List<Path> files = new ArrayList<>(layout.content());
    if (files.remove(Layout.draftOf(layout.format()))) {
      files.remove(layout.segment(Manifest.EMPTY.firstSegment()));
      files.remove(layout.manifest());
      files.remove(Layout.draftOf(layout.manifest()));
    }
    if (hasLostFormat(layout)) {
      throw StoreException.missing(layout.format());
    }
    if (!files.isEmpty()) {
      throw new StoreException(
          "%s is not a Tenet database, and is not empty: it holds %s. Choose an empty directory."
              .formatted(layout.root(), files.get(0).getFileName()));
    }
  }
}
