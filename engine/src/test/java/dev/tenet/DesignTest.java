package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What Java callers see of design rules. */
class DesignTest {
  private static final String BEAM =
      """
      schema: beams
      classes:
        Beam:
          attributes: {span: decimal, depth: int, load: int}
          design:
            span:
              ask: Span in m?
              conditions: [{check: value <= 8, advice: decrease}]
            depth:
              generate: {from: 100, to: 400000, step: 1}
              conditions:
                - {check: value >= span * load, advice: increase}
      """;

  private static Session open(Answers answers) {
    return Tenet.builder(Schema.parse(BEAM)).answers(answers).open();
  }

  private static Object solve(Session session, int load) {
    List<Object> depth = new ArrayList<>();
    session.write(
        tx -> {
          Entity beam = tx.create("Beam", Map.of("load", load));
          tx.execute("solve beam", Map.of("beam", beam));
          depth.add(beam.get("depth"));
        });
    return depth.get(0);
  }

  private static RefusedException refusal(Session session, int load) {
    return catchThrowableOfType(RefusedException.class, () -> solve(session, load));
  }

  @Test
  void aQuestionSaysWhatIsAskedAndWhyItIsAskedAgain() {
    List<String> asked = new ArrayList<>();
    Answers answers =
        question -> {
          asked.add(
              String.join(
                  " ",
                  question.object().className(),
                  question.entry(),
                  question.prompt(),
                  question.direction() + " " + question.previous()));
          return question.previous() == null ? 12 : question.parse("7.5");
        };
    try (Session session = open(answers)) {
      assertThat(solve(session, 20)).isEqualTo(150L);
    }
    assertThat(asked)
        .containsExactly("Beam span Span in m? NONE null", "Beam span Span in m? DECREASE 12");
  }

  @Test
  void aLongWayOfAdviceDoesNotUseTheStack() {
    try (Session session = open(question -> 1)) {
      assertThat(solve(session, 200_000)).isEqualTo(200_000L);
    }
  }

  @Test
  void aFailureNamesTheBlockingConditionAndTheClosestValues() {
    try (Session session =
        Tenet.builder(Schema.parse(BEAM.replace("400000", "120"))).answers(question -> 5).open()) {
      RefusedException refused = refusal(session, 30);
      assertThat(refused.reason())
          .isEqualTo(
              "no design for Beam#1 was found in 21 combinations; blocked by depth: value >= span * load");
      assertThat(refused)
          .hasMessageContainingAll(
              "Refused by Beam.design (schema.yaml:12)",
              "closest: depth: value >= span * load    span = 5, depth = 120, load = 30");
    }
  }

  @Test
  void theSearchEndsAtItsLimitAndNotBefore() {
    try (Session session =
        Tenet.builder(Schema.parse(BEAM)).answers(question -> 1).maxDesignSteps(50).open()) {
      assertThat(solve(session, 149)).isEqualTo(149L);
      RefusedException refused = refusal(session, 150);
      assertThat(refused.rule()).isEqualTo("Beam.design");
      assertThat(refused.reason()).contains("limit of 50 combinations", "maxDesignSteps");
      assertThat(refused.values()).containsEntry("depth", 149L);
    }
  }

  @Test
  void aMissingWrongOrFailedAnswerIsARefusalThatSaysSo() {
    Map<String, Answers> bad =
        Map.of(
            "there is no answer to 'Span in m?'", question -> null,
            "'long' is not a value of type decimal", question -> "long",
            "the line is dead",
                question -> {
                  throw new IllegalStateException("the line is dead");
                });
    bad.forEach(
        (reason, answers) -> {
          try (Session session = open(answers)) {
            RefusedException refused = refusal(session, 1);
            assertThat(refused.rule()).isEqualTo("Beam.design");
            assertThat(refused.reason()).contains(reason);
          }
        });
  }

  private static final String STAGES =
      """
      classes:
        Stage:
          attributes: {previous: Stage, length: int, end: int}
          design:
            length:
              ask: How long?
              conditions: [{check: value <= 9}]
            end:
              calculate: (previous.end ?? 0) + length
              decrease: [decrease previous.length]
              conditions: [{check: value <= 12, advice: decrease}]
      """;

  private static RefusedException refusalOfStages(Answers answers, String script) {
    try (Session session = Tenet.builder(Schema.parse(STAGES)).answers(answers).open()) {
      return catchThrowableOfType(
          RefusedException.class, () -> session.write(tx -> tx.execute(script, Map.of())));
    }
  }

  @Test
  void aQuestionAndAFailureNameTheRelatedObjectThatTheyAreAbout() {
    RefusedException refused =
        refusalOfStages(
            question -> question.object().id() == 1 ? 10 : 3,
            "solve create Stage(previous = create Stage())");
    assertThat(refused.reason())
        .isEqualTo(
            "no design for Stage#2 was found in 1 combination; blocked by Stage#1.length: value <= 9");
    assertThat(refused.values()).isEqualTo(Map.of("length", 3L, "Stage#1.length", 10L));
  }

  @Test
  void aRingOfSourcesIsRefusedWithItsEntries() {
    assertThat(
            refusalOfStages(
                question -> 1,
                "let a = create Stage(); a.previous = create Stage(previous = a); solve a"))
        .hasMessageContainingAll(
            "Stage.design (schema.yaml:8)", "Stage#1.end -> Stage#2.end -> Stage#1.end");
  }

  @Test
  void tooManyObjectsAreRefusedAtTheMoveThatLeadsOn() {
    assertThat(
            refusalOfStages(
                question -> 1,
                "let s = create Stage(); for i in range(0, 5000) { s = create Stage(previous = s) }; solve s"))
        .hasMessageContainingAll("Stage.design (schema.yaml:10)", "more than 100 objects");
  }

  @Test
  void aChangedEntryIsASchemaChange() {
    try (Session session = open(question -> 1)) {
      assertThat(
              session.apply(Schema.parse(BEAM.replace("from: 100", "from: 300")), false).changes())
          .containsExactly("change design entry Beam.depth");
      assertThat(solve(session, 1)).isEqualTo(300L);
    }
  }
}
