package dev.tenet.internal.benchmarks;

import dev.tenet.Place;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Another instance of Tenet's shop, in a JVM of its own. It takes a line of work at a time, and
 * closes at the end of its input.
 */
public final class ShopProcess implements AutoCloseable {
  private final Process process;
  private final PrintStream commands;
  private final BufferedReader answers;

  ShopProcess(String url) throws IOException {
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms4g",
                "-Xmx4g",
                "-XX:+AlwaysPreTouch",
                "-cp",
                System.getProperty("java.class.path"),
                ShopProcess.class.getName(),
                url)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    commands = new PrintStream(process.getOutputStream(), true, StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Has it begin to place the orders with these numbers. */
  void begin(int writers, int from, int to) {
    commands.println(writers + " " + from + " " + to);
  }

  void awaitEnd() {
    try {
      Meter.check("the answer of another instance", "done", answers.readLine());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Has it close its session, without waiting. */
  void stop() {
    commands.close();
  }

  boolean isAlive() {
    return process.isAlive();
  }

  @Override
  public void close() {
    stop();
    process.onExit().join();
  }

  public static void main(String[] arguments) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (Shop shop = TenetShop.at(Place.of(arguments[0]))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        int[] numbers = Stream.of(line.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
        Meter.share(numbers[0], numbers[1], numbers[2], shop::place);
        System.out.println("done");
      }
    }
  }
}
