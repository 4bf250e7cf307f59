package dev.tenet.internal.engine.api.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      rules: {p: {on: changed(a), do: a += 1}}                                              | T.p can trigger itself in a cycle, by update T.a
      rules: {p: {on: changed(a), do: b += 1}, q: {when: twice > 3, do: a = 0}}             | rules can trigger each other in a cycle: T.p -> T.q (by update T.b) -> T.p (by update T.a)
      constraints: {p: {check: next.a == a, repair: next.a = a}}                            | T.p can trigger itself in a cycle, by update T.a
      rules: {p: {on: created, do: create T()}}                                             | T.p can trigger itself in a cycle, by create T
      triggers: {p: {auto: true, when: a > 0, do: activate p()}}                            | T.p can trigger itself in a cycle, by activate T.p
      rules: {p: {when: s == 'x', do: s = 'y'}, q: {when: s == 'y', do: s = 'x'}}           | rules can trigger each other in a cycle: T.p -> T.q (by update T.s) -> T.p (by update T.s)
      rules: {p: {when: a > 1, do: s = 'x'}, q: {when: b > 1, do: self.name('y')}}          | T.p and T.q both write T.s, and both have priority 0
      rules: {p: {on: created, do: b = 1}, q: {on: created, do: b += 1}}                    | T.p and T.q both write T.b, and both have priority 0
      constraints: {p: all(t.a * b <= a for t in T)}                                        | T.p must scan every T on each write that concerns it
      constraints: {p: a <= 2 * avg(T.a)}                                                   | T.p must scan every T on each write that changes its aggregate of all T objects
      constraints: {p: self.rate(a * b) > 0}                                                | T.p must scan every T on each write to a Rate that it might look up
      rules: {p: {on: changed(a), when: sum(r.value * a for r in Rate) > a, do: warn s}}    | T.p must scan every Rate on each write that concerns it
      triggers: {p: {when: a > 0, do: warn s}}                                              | nothing in the schema activates the trigger T.p
      """)
  void whatMayNotBeMeantIsNamed(String members, String message) {
    assertThat(warnings(members)).map(Diagnostic::message).containsExactly(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "constraints: {p: {check: next.a == a, repair: next.a = a, allowCycle: true}}",
        "rules: {p: {on: changed(a), do: b += 1}, q: {when: twice > 3, do: a = 0, allowCycle: true}}",
        "constraints: {p: {check: a >= 0, repair: a = 0}}",
        "rules: {p: {when: a > 9, do: a -= 10}}",
        "rules: {p: {when: s == 'x', do: s = 'y'}, q: {when: s == 'y', do: s = 'z'}}",
        "triggers: {p: {auto: true, on: changed(a), do: a += 1}}",
        "triggers: {p: {auto: true, when: a > 0, within: 1d, timeout: activate p()}}",
        "rules: {p: {when: a > 1, do: s = 'x'}, q: {when: b > 1, do: s = 'y', priority: 1}}",
        "rules: {p: {when: a > 1, do: s = 'x'}, q: {when: b > 1, do: s = 'x'}}",
        "rules: {p: {when: a > 1, do: s = 'x'}, q: {when: b > 1, do: s = 'y', run: deferred}}",
        "rules: {p: {when: a > 1, do: b += 1}, q: {when: a > 2, do: b -= 2}}",
        "rules: {p: {on: changed(a), do: s = 'x'}, q: {on: changed(b), do: s = 'y'}}",
        "constraints: {p: all(t.a <= a for t in T if t.s == s)}",
        "constraints: {p: 'self.rate(a) > Rate[0].value and a < first(Rate).value and count(Rate) < 9'}"
      })
  void whatEndsOrIsOrderedOrIndexedPassesInSilence(String members) {
    assertThat(warnings(members)).isEmpty();
  }

  @Test
  void aWarningShowsItsPlaceAndAnIdleTriggerIsOnlyANote() {
    List<Diagnostic> found =
        warnings("triggers: {p: {perpetual: true, on: changed(a), do: a += 1}}");
    assertThat(found)
        .map(Diagnostic::severity)
        .containsExactly(Diagnostic.Severity.WARNING, Diagnostic.Severity.NOTE);
    assertThat(found.get(0).text())
        .startsWith("schema.yaml:9:16: warning: T.p can trigger itself")
        .contains("    9 |     triggers: {p:", "'allowCycle: true'");
    assertThat(found.get(1).text()).startsWith("schema.yaml:9:16: note: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ignore few for self                     | 'ignore' does nothing here: few belongs to the whole schema
      if n > 0 { suspend few for A { n = 1 } } | 'suspend' does nothing here: few belongs to the whole schema
      enforce onB for self                    | 'enforce' does nothing here: onB acts on objects of B, not of A
      clear triggers for A                    | 'clear' does nothing here: none of these rules is a rule of A
      fire tick for self                      | 'fire' will be refused: tick belongs to the whole schema
      """)
  void aForThatLeavesNoRuleIsNamedAtItsStatement(String statement, String message) {
    assertThat(managing(statement))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).startsWith(message))
        .satisfies(warning -> assertThat(warning.location().line()).isEqualTo(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ignore few", "ignore onB for B", "ignore all for first(B)", "fire tick"})
  void aStatementThatManagesSomethingIsNotWarnedOf(String statement) {
    assertThat(managing(statement)).isEmpty();
  }

  @Test
  void aDoubtfulCronTextIsNamed() {
    assertThat(warnings("rules: {p: {on: cron('0 0 */2 * 1'), do: a = 1}}"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("Vixie cron"));
  }

  private static List<Diagnostic> managing(String statement) {
    return Schema.parse(
            """
            classes:
              A:
                attributes: {n: int}
                methods:
                  m: {do: "%s"}
              B: {attributes: {n: int}}
            constraints: {few: count(A) < 5}
            rules:
              onB: {on: created(B), do: emit made()}
              tick: {on: every(1h), do: emit tick()}
            """
                .formatted(statement))
        .warnings();
  }

  private static List<Diagnostic> warnings(String members) {
    return Schema.parse(
            """
        classes:
          Rate: {key: code, attributes: {code: int, value: int}}
          T:
            attributes: {a: int, b: int, s: string, next: T}
            derived: {twice: 2 * b}
            methods:
              name: {params: {to: string}, do: s = to}
              rate: {params: {code: int}, returns: int, do: 'return Rate[code].value'}
        """
                + "    "
                + members)
        .warnings();
  }
}
