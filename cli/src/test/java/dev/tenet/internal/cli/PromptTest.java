package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PromptTest extends CliFixture {
  @BeforeEach
  void createABeam() {
    done(
        "apply",
        write(
            "beams.yaml",
            """
        schema: beams
        classes:
          Beam:
            attributes: {span: decimal}
            design:
              span:
                ask: Span in m?
                conditions: [{check: value <= 8, advice: decrease}]
        """));
    done("exec", "-e", "create Beam()");
  }

  @Test
  void execAsksAgainAfterATypoAndAfterAMove() {
    Result result = piped("six\r\n12\r\n 7.5 \r\n", "exec", "-e", "solve first(Beam)");

    assertThat(result)
        .isEqualTo(
            new Result(
                0,
                "ok\n",
                """
        Span in m? 'six' is not a value of type decimal
        Span in m? 12 does not work; decrease it, or leave it empty.
        Span in m?\s"""));
    assertThat(done("query", "--format", "json", "first(Beam).span")).isEqualTo("7.5\n");
  }

  @Test
  void theShellAsksInTheSameWords() {
    assertThat(piped("solve first(Beam)\n12\n7.5\nfirst(Beam).span\n", "shell"))
        .isEqualTo(
            new Result(0, "ok\n7.5\n", "12 does not work; decrease it, or leave it empty.\n"));
  }

  @Test
  void theEndOfTheInputIsNoAnswer() {
    Result result = piped("", "exec", "-e", "solve first(Beam)");

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains("Beam.design", "there is no answer to 'Span in m?'");
  }

  @Test
  void statementsOnStandardInputAreNeverTakenForAnswers() {
    Result result = piped("solve first(Beam)\ncreate Beam()\n", "exec", "--each-line");

    assertThat(result.out())
        .isEqualTo("refused Beam.design: there is no answer to 'Span in m?'\nok\n");
  }
}
