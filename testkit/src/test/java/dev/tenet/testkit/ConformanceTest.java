package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tenet.SchemaException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** The language's contract, as scenarios. A new file in the folder needs no code. */
class ConformanceTest {
  private static final Path FOLDER = Path.of("src/test/resources/conformance");

  @TestFactory
  Stream<DynamicNode> theEngineKeepsTheContractOfTheLanguage() {
    List<Path> files = Scenario.filesIn(FOLDER);
    assertThat(files).isNotEmpty();
    return files.stream().map(ConformanceTest::testsOf);
  }

  private static DynamicNode testsOf(Path file) {
    String name = FOLDER.relativize(file).toString();
    try {
      return dynamicContainer(
          name, Scenario.load(file).stream().map(each -> dynamicTest(each.name(), each::run)));
    } catch (SchemaException e) {
      // One broken file must not keep the others from running.
      return dynamicTest(
          name,
          () -> {
            throw e;
          });
    }
  }
}
