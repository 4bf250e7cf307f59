package dev.tenet.testkit.internal;

import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.testkit.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Plays each scenario about rules again, with a refusal and a reopen in the middle that must make
 * no difference.
 */
class InterruptedConformanceTest {
  private static final Path FOLDER = Path.of("src/test/resources/conformance");

  @TestFactory
  Stream<DynamicNode> aRefusalAndAReopenInTheMiddleChangeNothing() {
    return Stream.of("rules", "triggers", "events", "management")
        .flatMap(folder -> Scenario.filesIn(FOLDER.resolve(folder)).stream())
        .map(
            file ->
                DynamicContainer.dynamicContainer(
                    FOLDER.relativize(file).toString(),
                    ScenarioReader.read(file).stream()
                        .map(
                            plan ->
                                DynamicTest.dynamicTest(
                                    plan.name(),
                                    () ->
                                        plan.withEntries(
                                                entries ->
                                                    interrupted(
                                                        entries, SourceFile.read(file).text()))
                                            .play(builder -> {}, line -> {})))));
  }

  /** The middle transaction is first tried and refused, and then the database is reopened. */
  private static List<Plan.Entry> interrupted(List<Plan.Entry> entries, String file) {
    List<Plan.Entry> writes =
        entries.stream()
            .filter(
                entry -> entry.step() instanceof DoStep step && step.outcome().refusal() == null)
            .toList();
    Plan.Entry middle =
        writes.isEmpty() ? entries.get(entries.size() / 2) : writes.get(writes.size() / 2);
    String statements = writes.isEmpty() ? "" : ((DoStep) middle.step()).script().text();
    Step refused =
        new DoStep(
            "do",
            Snippet.of(new SourceFile("interruption", statements + "\nabort 'interrupted'")),
            writes.isEmpty() ? null : ((DoStep) middle.step()).user(),
            new Outcome("abort"),
            null,
            Map.of(),
            writes.isEmpty() ? null : ((DoStep) middle.step()).within());
    List<Plan.Entry> changed = new ArrayList<>(entries);
    // A transient object is meant to notice a reopen, and a rule on 'aborted' a refusal.
    if (!file.contains("transient: true")) {
      changed.add(
          entries.indexOf(middle),
          new Plan.Entry(middle.verb(), "", new ReopenStep(Duration.ZERO)));
    }
    if (!file.contains("on: aborted")) {
      changed.add(entries.indexOf(middle), new Plan.Entry(middle.verb(), "", refused));
    }
    return changed;
  }
}
