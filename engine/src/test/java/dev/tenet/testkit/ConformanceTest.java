package dev.tenet.testkit;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** The language's contract, as scenarios. A new file in the folder needs no code. */
class ConformanceTest {
  @TestFactory
  Stream<DynamicNode> theEngineKeepsTheContractOfTheLanguage() {
    return ScenarioTests.in(Path.of("src/test/resources/conformance"));
  }
}
