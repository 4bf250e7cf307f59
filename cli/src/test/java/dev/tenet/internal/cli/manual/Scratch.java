package dev.tenet.internal.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;

/**
 * Reads pages in a process of its own. Examples use relative paths, and a JVM cannot change its
 * working directory.
 */
final class Scratch {
  private Scratch() {}

  /** The faults of each page, as text that is empty if there are none. */
  static List<String> faultsOf(List<Path> pages, Path samples, Path folder)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dtenet.cache=" + folder.resolve("cache"),
                Scratch.class.getName(),
                folder.toString(),
                samples.toString()));
    pages.forEach(page -> command.add(page.toString()));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(Files.createDirectory(folder.resolve("work")).toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("ended in time").isTrue();
      assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    } finally {
      process.destroyForcibly();
    }
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < pages.size(); i++) {
      faults.add(Files.readString(folder.resolve(i + ".faults")));
    }
    return faults;
  }

  public static void main(String[] arguments) throws IOException {
    Logger.getLogger("").setLevel(Level.OFF);
    Path folder = Path.of(arguments[0]);
    for (int i = 0; i < arguments.length - 2; i++) {
      copy(Path.of(arguments[1]), folder.resolve("work"));
      Files.writeString(
          folder.resolve(i + ".faults"),
          String.join("\n", new Reading(Page.read(Path.of(arguments[i + 2]))).faults()));
      moveContent(folder.resolve("work"), Files.createDirectory(folder.resolve(i + ".done")));
    }
  }

  private static void copy(Path tree, Path into) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      for (Path file : files.map(tree.getParent()::relativize).toList()) {
        if (!file.toString().contains(File.separator + "target")) {
          Files.copy(tree.resolveSibling(file), into.resolve(file));
        }
      }
    }
  }

  private static void moveContent(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.move(file, to.resolve(file.getFileName()));
      }
    }
  }
}
