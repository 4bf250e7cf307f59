package dev.tenet.testkit;

import dev.tenet.Location;
import dev.tenet.Tenet;
import dev.tenet.testkit.internal.Plan;
import dev.tenet.testkit.internal.ScenarioReader;
import dev.tenet.testkit.internal.StepFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One scenario of a {@code *.scenario.yaml} file. It is immutable, and each run gets a new database
 * and a new {@link VirtualClock}. For JUnit 5, see {@link ScenarioTests}.
 */
public final class Scenario {
  private final Plan plan;
  private final Consumer<Tenet.Builder> settings;

  private Scenario(Plan plan, Consumer<Tenet.Builder> settings) {
    this.plan = plan;
    this.settings = settings;
  }

  /**
   * Reads the scenarios of a file, in order, and the schemas that they name.
   *
   * @throws dev.tenet.SchemaException with every error found, also if a file cannot be read
   */
  public static List<Scenario> load(Path file) {
    return ScenarioReader.read(file).stream()
        .map(plan -> new Scenario(plan, builder -> {}))
        .toList();
  }

  /**
   * The {@code *.scenario.yaml} files in a folder, at any depth, sorted by path. The spelling
   * {@code .yml} counts too, so that such a file is never passed over in silence.
   *
   * @throws UncheckedIOException if the folder cannot be read
   */
  public static List<Path> filesIn(Path folder) {
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(
              path ->
                  path.toString().matches("(?is).*\\.scenario\\.ya?ml") && !Files.isDirectory(path))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The name that the file gives it. */
  public String name() {
    return plan.name();
  }

  /** Where that name is written. */
  public Location location() {
    return plan.location();
  }

  /**
   * The same scenario with more settings for its sessions, such as host functions or a guard. The
   * clock is the runner's. A message that a handler takes is not seen by {@code emitted}, nor a
   * task that has a handler by {@code running}.
   */
  public Scenario with(Consumer<Tenet.Builder> more) {
    return new Scenario(plan, settings.andThen(more));
  }

  /**
   * Plays the steps, and stops at the first that fails.
   *
   * @throws ScenarioFailure if one does
   * @throws dev.tenet.StorageException if the temporary database cannot be written
   */
  public void run() {
    narrate(line -> {});
  }

  /**
   * Like {@link #run}, and tells what happens on a timeline, line by line. The lines are for
   * people, and their wording may change. They come one at a time, perhaps on the engine's threads.
   */
  public void narrate(Consumer<String> lines) {
    try {
      plan.play(settings, lines);
    } catch (StepFailure e) {
      throw new ScenarioFailure(e);
    }
  }

  @Override
  public String toString() {
    return name();
  }
}
