package dev.tenet.internal.servers;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A new PostgreSQL server on loopback, in a folder of its own that goes with it. */
public final class Postgres implements AutoCloseable {
  public static final String USER = "postgres";

  private static final Path DEBIAN = Path.of("/usr/lib/postgresql");

  /** The server refuses to run as root. */
  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private final Path folder;
  private final int port;
  private final Thread stopAtExit = new Thread(this::remove);
  private volatile boolean running;

  private Postgres(Path parent, int port) throws IOException {
    this.port = port;
    folder = Files.createTempDirectory(parent, "postgres").toAbsolutePath();
    if (ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(USER));
    }
    Runtime.getRuntime().addShutdownHook(stopAtExit);
  }

  /**
   * Says whether the server's programs are installed, and if not, that the test is skipped. With
   * {@code -Dtenet.skipNothing=true} it throws instead.
   */
  public static boolean isAtHandFor(String test) {
    if (programs().isPresent()) {
      return true;
    }
    String cause = "PostgreSQL's programs are neither on the PATH nor under " + DEBIAN;
    if (Boolean.getBoolean("tenet.skipNothing")) {
      throw new IllegalStateException(cause);
    }
    System.out.println("Skipping " + test + ": " + cause + ".");
    return false;
  }

  /** Starts one in the system's temporary folder, with settings such as {@code fsync = off}. */
  public static Postgres start(String... settings) throws IOException {
    return startIn(Path.of(System.getProperty("java.io.tmpdir")), settings);
  }

  public static Postgres startIn(Path parent, String... settings) throws IOException {
    Postgres server = new Postgres(parent, Ports.free());
    server.run(
        "initdb",
        "--auth=trust",
        "--no-sync",
        "--encoding=UTF8",
        "--locale=C",
        "--username=" + USER);
    server.configure("listen_addresses = '127.0.0.1'", "unix_socket_directories = ''");
    server.configure(settings);
    server.startUp();
    return server;
  }

  /** Starts a copy that follows this server, on a port that is free. */
  public Postgres standby(int standbyPort) throws IOException {
    Postgres standby = new Postgres(requireNonNull(folder.getParent()), standbyPort);
    standby.run(
        "pg_basebackup",
        "--host=127.0.0.1",
        "--port=" + port,
        "--username=" + USER,
        "--checkpoint=fast",
        "--no-sync",
        "--write-recovery-conf");
    standby.startUp();
    return standby;
  }

  /** Adds settings, which hold from the next start or {@link #reload}. */
  public void configure(String... settings) throws IOException {
    Files.write(
        folder.resolve("data/postgresql.conf"), List.of(settings), StandardOpenOption.APPEND);
  }

  /** Puts a rule of {@code pg_hba.conf} before the others. */
  public void authenticate(String rule) throws IOException {
    Path rules = folder.resolve("data/pg_hba.conf");
    Files.writeString(rules, rule + "\n" + Files.readString(rules));
    reload();
  }

  public void reload() throws IOException {
    run("pg_ctl", "reload");
  }

  public int port() {
    return port;
  }

  /** Without a user. */
  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
  }

  public void startUp() throws IOException {
    running = true;
    run("pg_ctl", "start", "--wait", "--log=log", "--options=-p " + port);
  }

  /** Ends all its processes at once, so that the next start has to recover. */
  public void crash() throws IOException {
    stop("immediate");
  }

  public void shutDown() throws IOException {
    stop("fast");
  }

  private void stop(String mode) throws IOException {
    run("pg_ctl", "stop", "--wait", "--mode=" + mode);
    running = false;
  }

  public void promote() throws IOException {
    run("pg_ctl", "promote", "--wait");
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopAtExit);
    remove();
  }

  private void remove() {
    try {
      if (running) {
        crash();
      }
      Trees.delete(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", USER, "--") : List.of());
    command.addAll(
        List.of(
            programs()
                .orElseThrow(() -> new IOException("PostgreSQL is not installed"))
                .resolve(program)
                .toString(),
            "--pgdata=data"));
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    if (process.onExit().join().exitValue() != 0) {
      Path log = folder.resolve("log");
      List<String> logged = Files.exists(log) ? Files.readAllLines(log) : List.of();
      throw new IOException(
          String.join(" ", command)
              + " failed: "
              + Files.readString(output)
              + logged.subList(Math.max(0, logged.size() - 5), logged.size()));
    }
  }

  /** Debian keeps the server's programs off the path. */
  private static Optional<Path> programs() {
    List<Path> folders = new ArrayList<>();
    Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .map(Path::of)
        .forEach(folders::add);
    Stream.of(Objects.requireNonNullElse(DEBIAN.toFile().list(), new String[0]))
        .sorted(Comparator.reverseOrder())
        .forEach(version -> folders.add(DEBIAN.resolve(version).resolve("bin")));
    return folders.stream()
        .filter(
            each ->
                Stream.of("initdb", "pg_ctl", "pg_basebackup")
                    .map(each::resolve)
                    .allMatch(Files::isExecutable))
        .findFirst();
  }
}
