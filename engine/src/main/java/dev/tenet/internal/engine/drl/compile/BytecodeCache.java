package dev.tenet.internal.engine.drl.compile;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps compiled DRL in the user's cache folder, by the digest of all that went into it. Any fault
 * only costs a compilation.
 */
final class BytecodeCache {
  private static final Logger LOG = LoggerFactory.getLogger(BytecodeCache.class);
  private static final int MOST_FILES = 200;
  private static final ObjectMapper JSON = new ObjectMapper();

  private BytecodeCache() {}

  static @Nullable Bytecode read(String key) {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder().resolve(key)))) {
      // Reading to the end is what tests the checksum.
      return JSON.readValue(in.readAllBytes(), Bytecode.class);
    } catch (IOException | InvalidPathException e) {
      LOG.debug("No compiled DRL in the cache: {}", e.toString());
      return null;
    }
  }

  static void write(String key, Bytecode bytecode) {
    try {
      Path folder = Files.createDirectories(folder());
      Path partial = Files.createTempFile(folder, key, ".part");
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(partial))) {
        JSON.writeValue(out, bytecode);
      }
      Files.move(partial, folder.resolve(key), StandardCopyOption.ATOMIC_MOVE);
      trim(folder);
    } catch (IOException | InvalidPathException e) {
      LOG.info("Compiled DRL could not be cached: {}", e.toString());
    }
  }

  private static void trim(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      Map<Path, Long> times =
          files.collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
      for (Path file :
          times.keySet().stream()
              .sorted(Comparator.<Path, Long>comparing(times::get).reversed())
              .skip(MOST_FILES)
              .toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  private static Path folder() {
    String chosen = System.getProperty("tenet.cache", System.getenv("TENET_CACHE"));
    String common = System.getenv("XDG_CACHE_HOME");
    Path root =
        chosen != null && !chosen.isEmpty()
            ? Path.of(chosen)
            : (common != null && !common.isEmpty()
                    ? Path.of(common)
                    : Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("tenet");
    return root.resolve("compiled-drl");
  }
}
