package dev.tenet.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where one side runs.
 *
 * @param folder shared by all runs of one measure
 * @param scale the fraction of the full sizes and counts to use
 */
record Bench(Path folder, double scale) {
  int scaled(int full) {
    return Math.max(10, (int) (full * scale));
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(folder, "run");
  }
}
