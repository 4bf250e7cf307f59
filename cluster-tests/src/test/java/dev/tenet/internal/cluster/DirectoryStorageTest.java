package dev.tenet.internal.cluster;

import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

class DirectoryStorageTest implements StorageSuite {
  @TempDir Path root;

  @Override
  public Storage storage(String name) {
    return Storage.inDirectory(root.resolve(name), StoreSettings.DEFAULT);
  }

  @Override
  public boolean holds(String name, String text) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve(name))) {
      // Reading the lock would release it.
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(file -> !file.endsWith("tenet.lock"))
              .toList()) {
        if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(text)) {
          return true;
        }
      }
    }
    return false;
  }
}
