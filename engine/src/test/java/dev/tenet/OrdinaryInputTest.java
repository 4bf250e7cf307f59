package dev.tenet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a newcomer writes gets the right answer, or its true cause. */
class OrdinaryInputTest {
  private static final Schema SCHEMA =
      Schema.parse(
          """
          classes:
            Loan:
              attributes: {months: int, owed: decimal, note: string, a: int, b: int, c: int}
              constraints:
                empty: {check: a != 1, message: ""}
                blank: {check: b != 1, message: "  "}
                unset: {check: c != 1, message: "{note}"}
              rules:
                countDown: {on: changed(months), when: months != 0, do: months -= 1}
            Report:
              attributes: {plan: string}
              rules:
                send: {on: cron(plan), do: emit sent()}
          constraints:
            few: count(Loan) < 5
          rules:
            noted: {on: changed(Loan.note), do: warn 'noted'}
          """);

  private final Session session = Tenet.builder(SCHEMA).open();

  @AfterEach
  void close() {
    session.close();
  }

  @Test
  void dailyInterestForTenYearsIsTheSameByPowerAndByLoop() {
    session.write(
        tx ->
            tx.execute(
                """
                let owed = 2500.0
                for day in range(0, 3650) { owed = owed * (1 + 0.03 / 365) }
                create Loan(owed = round(owed, 2))
                create Loan(owed = round(2500 * pow(1 + 0.03 / 365, 3650), 2))
                """));
    Object owed = session.read(tx -> tx.query("Loan.owed"));
    assertThat(owed).isEqualTo(List.of(new BigDecimal("3374.61"), new BigDecimal("3374.61")));
  }

  @Test
  void theLimitOnStepsBlamesLongDecimalsWhenTheyTookThem() {
    assertThat(
            refusal(
                "let l = create Loan(owed = 1); for i in range(0, 3650) { l.owed = l.owed * (1 + 0.03 / 365) }"))
        .contains("decimals with very many digits", "round(x, places)");
  }

  @Test
  void aLongCountDownNeedsTheSettingThatItsRefusalNames() {
    assertThat(refusal("let l = create Loan(); l.months = 360"))
        .contains("more than 100 times", "maxRepeats");
    try (Session patient = Tenet.builder(SCHEMA).maxRepeats(360).open()) {
      assertThat(patient.write(tx -> tx.execute("let l = create Loan(); l.months = 360")).fired())
          .hasSize(360);
      for (int months : List.of(361, -1)) {
        assertThatThrownBy(() -> patient.write(tx -> tx.execute("first(Loan).months = " + months)))
            .hasMessageContainingAll("Refused by loop", "more than 360 times");
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      create Loan(a = 1)                  | a != 1 is false for Loan#1
      create Loan(b = 1)                  | b != 1 is false for Loan#1
      create Loan(c = 1)                  | c != 1 is false for Loan#1
      create Loan(c = 1, note = '')       | c != 1 is false for Loan#1
      create Loan(c = 1, note = 'no')     | no
      abort ' '                           | 'abort' was reached, with empty text as its message
      let l = create Loan(); abort l.note | 'abort' was reached, with null as its message
      """)
  void aRefusalAlwaysHasAReason(String script, String reason) {
    assertThat(refusal(script)).isEqualTo(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ignore", "suspend", "enforce", "clear"})
  void aForThatCannotNarrowItsRuleIsWarnedOfOnce(String verb) {
    assertThat(
            warnings(
                "let l = create Loan(); attempt { %1$s few for l; abort 'no' } else { }; for i in range(0, 3) { %1$s few for l; %1$s few for Loan }"
                    .formatted(verb)))
        .containsExactly(
            "'"
                + verb
                + "' did nothing: few belongs to the whole schema, so 'for' cannot narrow it; leave 'for' out, or declare the rule in a class");
  }

  @Test
  void aRuleOfTheSchemaOnAClassesEventIsNarrowedToThatClassOnly() {
    assertThat(warnings("let l = create Loan(); ignore noted for l; l.note = 'x'")).isEmpty();
    assertThat(warnings("ignore noted for Report; let l = create Loan(); l.note = 'x'"))
        .containsExactly(
            "'ignore' did nothing: noted acts on objects of Loan, not of Report", "noted");
  }

  @Test
  void javaIsToldOfAForThatLeavesNoRule() {
    assertThat(session.write(tx -> tx.rules("constraints").forClass("Report").ignore()).warnings())
        .singleElement()
        .asString()
        .startsWith("'ignore' did nothing: none of these rules is a rule of Report");
    assertThatThrownBy(() -> session.write(tx -> tx.rules("few").forClass("Loan").ignore()))
        .hasMessage("few is not a rule of Loan");
  }

  @Test
  void aDoubtfulCronTextThatIsDataIsWarnedOfByItsCommit() {
    assertThat(warnings("create Report(plan = '0 0 */2 * 1'); create Report(plan = '0 0 * * 1')"))
        .singleElement()
        .asString()
        .contains("Report.send", "Vixie cron");
  }

  @Test
  void aUrlInPlaceOfADirectoryIsNamedWithoutItsPassword() {
    assertThatThrownBy(() -> Tenet.open(Path.of("postgres://ada:secret@example.invalid/shop")))
        .hasMessageContaining("looks like a URL")
        .hasMessageNotContaining("secret");
  }

  private List<String> warnings(String script) {
    return session.write(tx -> tx.execute(script)).warnings();
  }

  private String refusal(String script) {
    return catchThrowableOfType(RefusedException.class, () -> warnings(script)).reason();
  }
}
