package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioFailureTest {
  private Shop shop;

  @BeforeEach
  void makeShop(@TempDir Path folder) {
    shop = new Shop(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      expect: tea.qty == 6                          | false, with tea.qty = 5
      expect: length(tea.note) > 0                  | unknown (null)
      expect: tea.qty                               | 5, which is not a bool
      expect: 1 / (tea.qty - 5) > 0                 | Refused
      expect: tea.qyt == 5                          | did you mean 'qty'?
      do: tea.qty = -1                              | tea is short
      {do: tea.qty = 1, rejected: Item.inStock}     | it committed
      {do: tea.qty = -1, rejected: Item.inStok}     | refused under another name
      {do: tea.qyt = -1, rejected: error}           | did you mean 'qty'?
      {do: warn 'low', warned: [high]}              | actual:   ['low']
      {do: warn 'low', warned: []}                  | the warnings differ
      emitted: [late]                               | message 1 is missing
      advance: 2025-01-01T00:00:00Z                 | cannot advance into the past
      {apply: shop.yaml, rejected: schema}          | it committed
      """)
  void aWrongExpectationFailsAtItsLine(String step, String words) {
    ScenarioFailure failure = failureOf("- " + step);

    assertThat(failure.location().line()).isEqualTo(6);
    assertThat(failure).hasMessageContainingAll("shop.scenario.yaml:6:", words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      []                        | message 1 was not expected
      [sold, sold]              | message 2 is missing
      [bought]                  | message 1 differs
      [sold: {qty: 3}]          | sold(qty = 3)
      [sold: {qty: two}]        | message 1 differs
      [sold: {qty: null}]       | message 1 differs
      [sold: {qyt: null}]       | message 1 differs
      [sold: {note: 'null'}]    | message 1 differs
      [sold: {code: 7}]         | code = '007'
      [sold: {sizes: [2, 1]}]   | message 1 differs
      [sold: {sizes: [1]}]      | message 1 differs
      [sold: {sizes: '[1, 2]'}] | message 1 differs
      [sold: {item: coffee}]    | item = Item['tea']
      """)
  void messagesMustMatchInNumberNameAndFields(String expected, String words) {
    ScenarioFailure failure =
        failureOf(
            "- do: emit sold(qty = 2, note = tea.note, code = '007', sizes = [1, 2], item = tea)\n- emitted: "
                + expected);

    assertThat(failure.location().line()).isEqualTo(7);
    assertThat(failure).hasMessageContaining(words);
  }

  @Test
  void everyFalseExpressionOfAStepIsReported() {
    assertThat(
            failureOf(
                """
        - expect:
            - tea.qty == 4
            - tea.qty == 5
            - tea.sku == 'coffee'
        """))
        .hasMessageContainingAll(
            ":7:13: this is not true", "expected: tea.qty == 4", ":9:13:", "tea.sku = 'tea'")
        .hasMessageNotContaining(":8:");
  }

  @Test
  void anErrorInAScriptPointsIntoTheScenarioFile() {
    assertThat(
            failureOf(
                """
        - do: |
            tea.qty = 1
            tea.qyt = 2
        """))
        .hasMessageContainingAll(
            "shop.scenario.yaml:8:15: error:",
            "    8 |           tea.qyt = 2\n      |               ^^^\n");
  }

  @Test
  void theNamesOfARefusedStepAreGone() {
    assertThat(
            failureOf(
                    """
        - {do: let n = 1; abort 'no', rejected: abort}
        - expect: n == 1
        """)
                .location()
                .line())
        .isEqualTo(7);
  }

  @Test
  void aBadRowFailsAnImportEvenIfARefusalWasExpected() {
    shop.write("items.csv", "sku,qty\nrice,many\n");
    assertThat(failureOf("- {import: {Item: items.csv}, rejected: Item.inStock}"))
        .hasMessageContainingAll("shop.scenario.yaml:6:", "items.csv:2: column 'qty'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{a: 1}", "{a: 1, c: 2}"})
  void aMapIsComparedWithAllItsEntries(String expected) {
    assertThat(
            failureOf(
                "- do: let m = {}; m['a'] = 1; m['b'] = 2; emit sold(m = m)\n- emitted: [sold: {m: "
                    + expected
                    + "}]"))
        .hasMessageContaining("sold(m = {a = 1, b = 2})");
  }

  private ScenarioFailure failureOf(String steps) {
    ScenarioFailure failure =
        catchThrowableOfType(ScenarioFailure.class, shop.scenario(steps)::run);
    assertThat(failure).as("the scenario's failure").isNotNull();
    return failure;
  }
}
