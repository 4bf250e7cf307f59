package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RulesCommandTest extends CliFixture {
  private static final String TANK =
      """
      classes:
        Tank:
          attributes: {level: int, low: bool}
          constraints: {fits: {check: level <= 9, mode: deferred, priority: 2}}
          rules: {refill: {when: low, do: level += 1}}
      """;

  @Test
  void theTableGivesEachRuleWithItsCatchment() {
    assertThat(tenet("rules", write("tank.yaml", TANK)))
        .isEqualTo(
            new Result(
                0,
                """
        rule         kind        salience  agenda group  action runs  status
        -----------  ----------  --------  ------------  -----------  --------
        Tank.fits    constraint         2  deferred                   enforced
        Tank.refill  rule               0  immediate     immediate    enforced

        Tank.fits: level <= 9
        after this         check these objects
        -----------------  -------------------
        update Tank.level  self
        create Tank        self

        Tank.refill: when low
        after this       check these objects
        ---------------  -------------------
        update Tank.low  self
        create Tank      self
        It can update Tank.level.
        It can trigger Tank.fits, by update Tank.level.
        """,
                ""));
  }

  @Test
  void theGraphComesAsMermaidOrDot() {
    String file = write("tank.yaml", TANK);
    assertThat(tenet("rules", file, "--format", "mermaid").out())
        .isEqualTo(
            """
        flowchart LR
          r0["Tank.fits"]
          r1(["Tank.refill"])
          r1 -->|"update Tank.level"| r0
        """);
    assertThat(tenet("rules", file, "--format", "dot").out())
        .isEqualTo(
            """
        digraph rules {
          rankdir=LR;
          "Tank.fits" [shape=box];
          "Tank.refill";
          "Tank.refill" -> "Tank.fits" [label="update Tank.level"];
        }
        """);
  }

  @Test
  void aDatabaseGivesItsStoredSchemaWithThePresentStatuses() {
    done("apply", write("tank.yaml", TANK));
    done("exec", "-e", "suspend Tank.refill");
    assertThat(done("rules", "--format", "json"))
        .startsWith("[{\"name\":\"Tank.fits\",")
        .contains(
            "\"status\":\"suspended\",\"text\":\"when low\"",
            "{\"update\":\"update Tank.low\",\"objects\":[\"self\"]}",
            "\"triggers\":[{\"rule\":\"Tank.fits\",\"by\":[\"update Tank.level\"]}]");
  }

  @Test
  void aScenarioFileGivesItsInlineSchema() {
    String story = write("tank.scenario.yaml", "schema:\n" + TANK.indent(2) + "scenarios: []\n");
    assertThat(tenet("rules", story)).isEqualTo(tenet("rules", write("tank.yaml", TANK)));
    assertThat(tenet("check", story).out())
        .isEqualTo("tank.scenario.yaml: ok (1 class, 2 rules)\n");
  }

  @Test
  void itNeedsExactlyOneSource() {
    Result neither = tenet("rules");
    assertThat(neither)
        .isEqualTo(new Result(2, "", "tenet: give either a schema file or --db DIR\n"));
    assertThat(onDb("rules", write("tank.yaml", TANK))).isEqualTo(neither);
    assertThat(onDb("rules").status()).isEqualTo(2);
  }

  @Test
  void checkPrintsWarningsAndStillSucceeds() {
    Result result =
        tenet("check", write("tank.yaml", TANK.replace("when: low", "on: changed(level)")));
    assertThat(result.status()).isZero();
    assertThat(result.out()).isEqualTo("tank.yaml: ok (1 class, 2 rules, 1 warning)\n");
    assertThat(result.err())
        .startsWith("tank.yaml:5:13: warning: Tank.refill can trigger itself in a cycle");
  }
}
