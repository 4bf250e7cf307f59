package dev.tenet.internal.engine.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a write must still go over many objects, the schema's warnings say so. */
class CliffWarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      derived: {p: "sum(l.a * a for l in order.lines)"}                              | WARNING | Line.p goes over all of Order.lines
      derived: {p: "sum(l.a for l in order.lines if l.a < a and l.a % a == 0)"}      | WARNING | Line.p goes over all of Order.lines
      derived: {p: "[l for l in order.lines sort by l.a desc]"}                      | WARNING | Line.p goes over all of Order.lines
      constraints: {p: "all(l.a * a != 7 for l in Line if l.order == order)"}        | WARNING | Line.p goes over a whole group of Line objects
      derived: {p: a / order.total}                                                  | WARNING | Line.p is evaluated again for every Line of one Order
      constraints: {p: count(order.lines) <= a}                                      | WARNING | Line.p is evaluated again for every Line of one Order
      derived: {p: "[k for l in Line group by k = l.a]"}                             | WARNING | Line.p must scan every Line
      methods: {p: {requires: "any(l.a * a == 7 for l in order.lines)", do: a = 1}}  | WARNING | Line.p goes over all of Order.lines
      constraints: {p: "all(length(t) < a for t in tags)"}                           | NOTE    | Line.p goes over all of Line.tags
      constraints: {p: "count(l for l in Line if l.a == a) < 3"}                     | NOTE    | Line.p is evaluated again for every Line with the same value
      triggers: {p: {params: {n: int}, when: a < 2 * n, do: activate p(1)}}          | NOTE    | Line.p tests every activation on an object
      """)
  void aCliffIsNamedAtItsPlace(String member, Diagnostic.Severity severity, String message) {
    List<Diagnostic> found =
        Schema.parse(
                """
        classes:
          Order: {attributes: {lines: {type: set<Line>, inverse: order}}, derived: {total: sum(lines.a)}}
          Line:
            attributes: {a: int, order: Order, tags: list<string>}
        """
                    + "    "
                    + member)
            .warnings();

    assertThat(found)
        .filteredOn(warning -> warning.message().startsWith(message))
        .singleElement()
        .extracting(Diagnostic::severity, warning -> warning.location().line())
        .containsExactly(severity, 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "count(l for l in Line if l.order == order) < 9",
        "count(Big) < 9",
        "sum(Line.a) < 9"
      })
  void aTestThatAllObjectsShareIsNoCliff(String check) {
    Schema schema =
        Schema.parse(
            """
            views: {Big: {of: Line, where: a > 5}}
            classes:
              Order: {}
              Line:
                attributes: {a: int, order: Order}
            """
                + "    constraints: {p: "
                + check
                + "}");

    assertThat(schema.warnings()).isEmpty();
  }
}
