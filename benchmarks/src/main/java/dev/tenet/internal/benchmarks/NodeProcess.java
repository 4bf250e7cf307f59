package dev.tenet.internal.benchmarks;

import dev.tenet.Partitions;
import dev.tenet.Place;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * A node in a JVM of its own, which ends when its heap runs out. It answers each line of its input
 * with its live heap.
 */
public final class NodeProcess implements AutoCloseable {
  private final Process process;

  NodeProcess(String url, int heapMegabytes) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heapMegabytes + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                NodeProcess.class.getName(),
                url)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  long liveHeapBytes() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    return Long.parseLong(process.inputReader(StandardCharsets.UTF_8).readLine());
  }

  boolean isAlive() {
    return process.isAlive();
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  @SuppressWarnings("try") // The node works by itself.
  public static void main(String[] arguments) throws IOException {
    try (Partitions node = Tenet.builder(Place.of(arguments[0])).openPartitions()) {
      while (System.in.read() >= 0) {
        System.out.println(Meter.liveHeapBytes());
      }
    }
  }
}
