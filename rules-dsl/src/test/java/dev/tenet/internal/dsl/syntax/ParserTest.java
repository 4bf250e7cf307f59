package dev.tenet.internal.dsl.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes of parsed text, written with all brackets. */
class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      a implies b implies c or d     # (a implies (b implies (c or d)))
      a or b and not c == d          # (a or (b and (not (c == d))))
      a || !b && c                   # (a or ((not b) and c))
      a not in b ?? c + d            # (not (a in (b ?? (c + d))))
      a - b - c * d % e              # ((a - b) - ((c * d) % e))
      -a.b as C                      # (- (a.b as C))
      a as B is not C                # (not ((a as B) is C))
      a * if b then c else d + e     # (a * (if b c (d + e)))
      f(x for x in xs sort by x desc) # f([x for x in xs sort x desc])
      A[1, 'k'].m(n = 2.50).p        # A[1, k].m(n = 2.50).p
      create + delete * create(1)    # (create + (delete * create(1)))
      create A(b = create B()).c     # create A(b = create B()).c
      """)
  void operatorsBindAsTheTableSays(String text, String shape) {
    assertThat(show(ExpressionParser.parse(span(text)))).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a or b then c and not d        # (a or (b then (c and (not d))))
      a then b then c                # ((a then b) then c)
      (a or b) then c(x if y) as p   # ((a or b) then c x y p)
      """)
  void eventsBindFromOrToNot(String text, String shape) {
    assertThat(show(EventParser.parse(span(text)))).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      delete x; delete = 1; delete.x += 1; delete()  # Keyword Assign Assign Evaluate
      solve x; solve = 1; solve(); solve (x)         # Solve Assign Evaluate Solve
      solve x~with fix a, keep b~with = 1            # Solve Assign
      solve x~with = 1                               # Solve Assign
      emit a~emit = 1~attempt { }~else { }           # Emit Assign Attempt
      return~f(x)~(y).z = 1                          # Keyword Evaluate Assign
      ignore A.b~for x in xs { } clear = 1           # Manage For Assign
      """)
  void aLeadingWordIsAKeywordOnlyByWhatFollowsIt(String text, String kinds) {
    assertThat(StatementParser.parse(span(text.replace('~', '\n'))))
        .extracting(node -> node.getClass().getSimpleName())
        .containsExactly(kinds.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0s", "1ms", "0.000001ms", "1d2h3m4s5ms", "-1h30m", "400d"})
  void aDurationIsWrittenAsItIsRead(String text) {
    assertThat(Durations.format(Durations.parse(text))).isEqualTo(text);
  }

  private static Span span(String text) {
    return Snippet.of(new SourceFile("text", text)).whole();
  }

  private static String show(EventNode node) {
    if (node instanceof EventNode.Single n) {
      return Stream.of(n.kind(), n.subject(), n.filter(), n.label())
          .filter(Objects::nonNull)
          .map(ParserTest::show)
          .collect(joining(" "));
    }
    return node instanceof EventNode.Joined n
        ? "(" + show(n.left()) + " " + n.operator() + " " + show(n.right()) + ")"
        : "(not " + show(((EventNode.Absent) node).event()) + ")";
  }

  private static String show(Node node) {
    if (node instanceof Node.Binary n) {
      return "(" + show(n.left()) + " " + n.operator() + " " + show(n.right()) + ")";
    } else if (node instanceof Node.Unary n) {
      return "(" + n.operator() + " " + show(n.operand()) + ")";
    } else if (node instanceof Node.Cast n) {
      return "(" + show(n.operand()) + (n.test() ? " is " : " as ") + n.type().text() + ")";
    } else if (node instanceof Node.Choice n) {
      return "(if " + show(n.condition()) + " " + show(n.then()) + " " + show(n.otherwise()) + ")";
    } else if (node instanceof Node.Dot n) {
      return show(n.target()) + "." + n.name().text();
    } else if (node instanceof Node.Index n) {
      return show(n.target()) + n.keys().stream().map(ParserTest::show).toList();
    } else if (node instanceof Node.Call n) {
      return (n.target() == null ? "" : show(n.target()) + ".")
          + n.name().text()
          + show(n.arguments());
    } else if (node instanceof Node.Create n) {
      return "create " + n.type().text() + show(n.arguments());
    } else if (node instanceof Node.Comprehension n) {
      return "["
          + show(n.element())
          + n.clauses().stream()
              .map(c -> " for " + show(c.variable()) + " in " + show(c.value()))
              .collect(joining())
          + n.sortKeys().stream()
              .map(k -> " sort " + show(k.key()) + (k.descending() ? " desc" : ""))
              .collect(joining())
          + "]";
    }
    return node instanceof Node.Literal n ? String.valueOf(n.value()) : ((Node.Name) node).text();
  }

  private static String show(List<Node.Argument> arguments) {
    return arguments.stream()
        .map(each -> (each.name() == null ? "" : each.name().text() + " = ") + show(each.value()))
        .collect(joining(", ", "(", ")"));
  }
}
