package dev.tenet.internal.benchmarks;

import dev.tenet.internal.servers.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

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

  /** With its default durability, and on the same disk as the other sides. */
  Postgres startPostgres() throws IOException {
    // The server may run as another user.
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
    return Postgres.startIn(folder, "shared_buffers = 512MB", "max_wal_size = 4GB");
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(folder, "run");
  }
}
