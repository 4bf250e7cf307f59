package dev.tenet.testkit;

import dev.tenet.SchemaException;
import dev.tenet.Tenet;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs scenario files as JUnit 5 dynamic tests:
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicNode> scenarios() {
 *   return ScenarioTests.in(Path.of("src/test/scenarios"));
 * }
 * }</pre>
 */
public final class ScenarioTests {
  private ScenarioTests() {}

  /**
   * A container for the file, or for each scenario file in the folder, with a test for each
   * scenario. A file with errors becomes one failing test.
   *
   * @throws IllegalArgumentException if the folder has no scenario file, so that a wrong path
   *     cannot pass
   */
  public static Stream<DynamicNode> in(Path fileOrFolder) {
    return in(fileOrFolder, builder -> {});
  }

  /** The same, with more settings for the sessions, as in {@link Scenario#with}. */
  public static Stream<DynamicNode> in(Path fileOrFolder, Consumer<Tenet.Builder> settings) {
    boolean folder = Files.isDirectory(fileOrFolder);
    List<Path> files = folder ? Scenario.filesIn(fileOrFolder) : List.of(fileOrFolder);
    if (files.isEmpty()) {
      throw new IllegalArgumentException(
          "there is no *.scenario.yaml file in " + fileOrFolder.toAbsolutePath());
    }
    return files.stream()
        .map(
            file ->
                testsOf(
                    file,
                    String.valueOf(folder ? fileOrFolder.relativize(file) : file.getFileName()),
                    settings));
  }

  private static DynamicNode testsOf(Path file, String name, Consumer<Tenet.Builder> settings) {
    try {
      return DynamicContainer.dynamicContainer(
          name,
          Scenario.load(file).stream()
              .map(
                  each ->
                      DynamicTest.dynamicTest(
                          each.name(),
                          URI.create(file.toUri() + "?line=" + each.location().line()),
                          each.with(settings)::run)));
    } catch (SchemaException e) {
      // One broken file must not keep the others from running.
      return DynamicTest.dynamicTest(
          name,
          () -> {
            throw e;
          });
    }
  }
}
