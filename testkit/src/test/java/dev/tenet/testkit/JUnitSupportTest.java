package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class JUnitSupportTest {
  private static final Instant START = Instant.parse("2030-05-01T00:00:00Z");
  private static final List<Session> GIVEN = new ArrayList<>();

  @RegisterExtension
  static final TenetExtension TENET =
      TenetExtension.of(
              Schema.parse(
                  """
          schema: eggs
          functions: {minutes: {returns: duration}}
          classes:
            Egg:
              triggers: {boil: {auto: true, within: minutes(), timeout: emit done()}}
          """))
          .startingAt(START)
          .with(builder -> builder.function("minutes", arguments -> Duration.ofMinutes(4)));

  @BeforeEach
  void addAnEgg(Session session) {
    GIVEN.add(session);
    session.write(tx -> tx.create("Egg", Map.of()));
  }

  @AfterAll
  static void everySessionHasBeenClosed() {
    assertThat(GIVEN)
        .isNotEmpty()
        .allSatisfy(
            session -> assertThatThrownBy(session::messages).hasMessage("the session is closed"));
  }

  @RepeatedTest(2)
  void eachTestHasItsOwnSessionOnItsOwnClock(Session session, VirtualClock clock) {
    clock.advance(Duration.ofHours(1));
    assertThat(session.messages())
        .extracting(Message::time)
        .containsExactly(START.plusSeconds(240));
  }

  @Test
  void eachScenarioIsATestAndABrokenFileIsOneThatFails(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("a.scenario.yaml"),
        "schema: {schema: a}\nscenarios: [{name: wrong, steps: [expect: 1 == 2]}]");
    Files.writeString(folder.resolve("b.scenario.yaml"), "schema: {schema: a}\nscenaros: []");
    List<DynamicNode> files = ScenarioTests.in(folder).toList();
    DynamicTest scenario =
        (DynamicTest) ((DynamicContainer) files.get(0)).getChildren().findFirst().orElseThrow();
    assertThat(scenario.getDisplayName()).isEqualTo("wrong");
    assertThatThrownBy(scenario.getExecutable()::execute).isInstanceOf(ScenarioFailure.class);
    assertThatThrownBy(((DynamicTest) files.get(1)).getExecutable()::execute)
        .hasMessageContaining("scenaros");
  }

  @Test
  void aFolderWithoutScenariosDoesNotPass(@TempDir Path folder) {
    assertThatThrownBy(() -> ScenarioTests.in(folder))
        .hasMessageContaining("there is no *.scenario.yaml file");
  }
}
