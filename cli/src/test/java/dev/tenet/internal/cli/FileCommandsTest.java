package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FileCommandsTest extends CliFixture {
  private static final String GOOD =
      """
      schema: shop.yaml
      scenarios:
        - name: stock cannot go below zero
          steps:
            - do: create Item(sku = 'tea', qty = -1)
              rejected: Item.inStock
      """;
  private static final String WRONG =
      """
        - name: wishful thinking
          steps:
            - expect: count(Item) == 1
      """;

  private String schema;

  @BeforeEach
  void writeSchema() {
    schema = write("shop.yaml", SHOP);
  }

  @Test
  void checkSumsUpAGoodSchema() {
    Result result = tenet("check", schema);
    assertThat(result.status()).isZero();
    assertThat(result.out()).isEqualTo("shop.yaml: ok (1 class, 3 rules, 2 notes)\n");
    assertThat(result.err())
        .startsWith("shop.yaml:9:7: note: nothing in the schema activates the trigger Item.chase");
  }

  @Test
  void checkReportsEveryErrorWithItsPlace() {
    Result result =
        tenet("check", write("bad.yaml", SHOP.replace("qty >= 0", "qyt >= 0").replace("2d", "2")));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err())
        .contains("bad.yaml:7:24: error:", "did you mean 'qty'?", "bad.yaml:9:")
        .endsWith("2 errors\n");
  }

  @Test
  void runNarratesAndGoesOnAfterAFailedScenario() {
    Result result =
        tenet(
            "run", write("a.scenario.yaml", GOOD.replace("scenarios:\n", "scenarios:\n" + WRONG)));

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .containsSubsequence(
            "wishful thinking",
            "FAILED a.scenario.yaml:5:",
            "Thu 2026-01-01 00:00:00",
            "Refused by Item.inStock")
        .endsWith("\n1 passed, 1 failed\n");
  }

  @Test
  void testCountsTheScenariosOfAFolder() {
    write("a.scenario.yaml", GOOD);
    assertThat(tenet("test", folder.toString()))
        .isEqualTo(
            new Result(
                0,
                "a.scenario.yaml\n  ok      stock cannot go below zero\n1 passed, 0 failed\n",
                ""));

    write("b.scenario.yaml", GOOD + WRONG);
    Result result = tenet("test", folder.toString());
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out())
        .contains("FAILED  wishful thinking", "b.scenario.yaml:9:")
        .endsWith("\n2 passed, 1 failed\n");
  }

  @Test
  void aBrokenFileCountsAsAFailureAndTheOthersStillRun() {
    Result result =
        tenet(
            "test",
            write("a.scenario.yaml", GOOD.replace("rejected", "rejcted")),
            write("b.scenario.yaml", GOOD));

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("a.scenario.yaml:6:9: error:");
    assertThat(result.out()).endsWith("\n1 passed, 1 failed\n");
  }

  @Test
  void findingNoScenariosIsAnErrorRatherThanASuccess() {
    assertThat(tenet("test", folder.toString()).status()).isEqualTo(2);
    assertThat(tenet("test", folder.resolve("absent").toString()))
        .isEqualTo(new Result(2, "", "tenet: absent: no such file or folder\n"));
  }

  @Test
  void testMentionsSeparateActionsThatFailInAPassingScenario() {
    String file =
        write(
            "a.scenario.yaml",
            """
        schema: shop.yaml
        scenarios:
          - name: taking too much
            steps:
              - do: let tea = create Item(sku = 'tea'); activate tea.take()
              - do: activate tea.take()
        """);

    Result result = tenet("test", file);

    assertThat(result.status()).isZero();
    assertThat(result.out())
        .contains(
            "ok      taking too much\n          note: Item.take failed: refused by Item.inStock: tea is short; it is listed as failure 1 (and 1 more)\n");
  }
}
