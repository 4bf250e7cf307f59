package dev.tenet.internal.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A new PostgreSQL server on loopback, with its default durability. */
final class Postgres implements AutoCloseable {
  static final String USER = "postgres";
  private static final Path DEBIAN = Path.of("/usr/lib/postgresql");

  /** The server refuses to run as root. */
  private final boolean root = "root".equals(System.getProperty("user.name"));

  private final Path folder;
  private final int port;

  Postgres(Bench bench) throws IOException {
    folder = bench.newFolder().toAbsolutePath();
    if (root) {
      Files.setPosixFilePermissions(bench.folder(), PosixFilePermissions.fromString("rwxr-xr-x"));
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(USER));
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    run("initdb", "--auth=trust", "--no-sync", "--username=" + USER);
    run(
        "pg_ctl",
        "start",
        "--wait",
        "--log=log",
        "--options=-p %d -h 127.0.0.1 -k '' -c shared_buffers=512MB".formatted(port));
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:%d/postgres".formatted(port);
  }

  @Override
  public void close() throws IOException {
    run("pg_ctl", "stop", "--wait", "--mode=immediate");
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(root ? List.of("runuser", "-u", USER, "--") : List.of());
    command.addAll(List.of(locate(program), "--pgdata=data"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
  }

  /** Debian keeps the server's programs off the path. */
  private static String locate(String program) throws IOException {
    if (!Files.isDirectory(DEBIAN)) {
      return program;
    }
    try (Stream<Path> versions = Files.list(DEBIAN)) {
      return versions
          .map(version -> version.resolve("bin").resolve(program))
          .filter(Files::exists)
          .max(Comparator.naturalOrder())
          .map(Path::toString)
          .orElse(program);
    }
  }
}
