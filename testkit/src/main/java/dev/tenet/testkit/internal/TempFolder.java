package dev.tenet.testkit.internal;

import dev.tenet.StorageException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A new folder, which closing removes with all that is in it. */
record TempFolder(Path path) implements AutoCloseable {
  static TempFolder create() {
    try {
      return new TempFolder(Files.createTempDirectory("tenet-scenario-"));
    } catch (IOException e) {
      throw new StorageException(
          "cannot make a temporary folder for the scenario's database: " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    try (Stream<Path> paths = Files.walk(path)) {
      for (Path each : paths.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(each);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException(
          "cannot remove the temporary database " + path + ": " + e.getMessage(), e);
    }
  }
}
