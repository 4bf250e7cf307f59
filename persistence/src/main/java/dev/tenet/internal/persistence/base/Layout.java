package dev.tenet.internal.persistence.base;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The names of the files in a database directory. */
public record Layout(Path root) {
  /** The directory under {@link #pages} in which Eclipse Store keeps its files. */
  public static final String CHANNEL = "channel_0";

  private static final String SEGMENT_PREFIX = "log-";

  public static boolean holdsDatabase(Path directory) {
    return Files.isRegularFile(new Layout(directory).format());
  }

  public static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.sorted().toList();
    }
  }

  /** Where a file is written before it is renamed into place. */
  public static Path draftOf(Path file) {
    return file.resolveSibling(file.getFileName() + ".new");
  }

  public Path format() {
    return root.resolve("tenet.format");
  }

  Path lock() {
    return root.resolve("tenet.lock");
  }

  public Path manifest() {
    return root.resolve("checkpoint");
  }

  public Path pages() {
    return root.resolve("pages");
  }

  public Path dataFile(long number) {
    return pages().resolve(CHANNEL).resolve(CHANNEL + "_" + number + ".dat");
  }

  public Path segment(long number) {
    String digits = Long.toString(number);
    return root.resolve(SEGMENT_PREFIX + "0".repeat(Math.max(0, 10 - digits.length())) + digits);
  }

  /** What is in the directory, but for the lock and what a new file system comes with. */
  public List<Path> content() throws IOException {
    return list(root).stream()
        .filter(file -> !file.equals(lock()) && !file.endsWith("lost+found"))
        .toList();
  }

  /** The numbers of the log segments that are present, in ascending order. */
  public List<Long> segments() throws IOException {
    return list(root).stream()
        .map(file -> file.getFileName().toString())
        .filter(name -> name.matches(SEGMENT_PREFIX + "\\d{10,18}"))
        .map(name -> Long.valueOf(name.substring(SEGMENT_PREFIX.length())))
        .sorted()
        .toList();
  }
}
