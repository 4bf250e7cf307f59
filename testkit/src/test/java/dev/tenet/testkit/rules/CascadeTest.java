package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.RefusedException;
import dev.tenet.Step;
import org.junit.jupiter.api.Test;

class CascadeTest extends EngineFixture {
  private static final String CELLS =
      """
      schema: cells
      classes:
        Cell:
          key: n
          attributes: {n: int, x: int, right: Cell, left: {type: Cell, inverse: right}}
          constraints:
            onChip: x <= 200005
            touchesRight: {check: right == null or right.x == x + 2, repair: right.x = x + 2, allowCycle: true}
      """;

  @Test
  void aRowOfAHundredThousandCellsShiftsAndARefusalAtItsFarEndMovesNone() {
    open(builder(CELLS));
    run("for i in range(0, 100000) { create Cell(n = i, x = 2 * i, left = Cell[i - 1]) }");
    assertThat(run("Cell[0].x = 7").fired()).hasSize(99_999);
    assertThat(query("all(c.x == 2 * c.n + 7 for c in Cell)")).isEqualTo(true);

    RefusedException refused = refusal("Cell[0].x = 8");
    assertThat(refused.rule()).isEqualTo("Cell.onChip");
    assertThat(refused.object().orElseThrow().label()).isEqualTo("Cell[99999]");
    assertThat(refused.causes()).hasSize(51).contains(new Step.Omitted(199_949));
    assertThat(refused.getMessage())
        .contains("because Cell[0].x 7 -> 8", "which led to 199991 more steps");
    assertThat(query("all(c.x == 2 * c.n + 7 for c in Cell)")).isEqualTo(true);
  }
}
