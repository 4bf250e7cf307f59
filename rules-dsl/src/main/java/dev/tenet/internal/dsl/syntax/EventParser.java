package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Set;

/** Parses the value of {@code on}. */
public final class EventParser {
  private static final List<String> LOOSEST_FIRST = List.of("or", "then", "and");

  private final Tokens tokens;
  private final ExpressionParser expressions;

  private EventParser(Span span) {
    tokens = new Tokens(span);
    expressions = new ExpressionParser(tokens);
  }

  /** Parses the whole span, or throws a {@link ProblemException}. */
  public static EventNode parse(Span span) {
    EventParser parser = new EventParser(span);
    EventNode event = parser.joined(0);
    if (!parser.tokens.atEnd()) {
      throw parser.tokens.at("if")
          ? new ProblemException(
              parser.tokens.peek().span(),
              "a filter goes inside the event's brackets",
              "write 'changed(qty if value < 0)', or use 'when'")
          : parser.tokens.unexpected("'and', 'or', 'then' or the end");
    }
    return event;
  }

  private EventNode joined(int level) {
    if (level == LOOSEST_FIRST.size()) {
      return tokens.nested(this::operand);
    }
    String operator = LOOSEST_FIRST.get(level);
    EventNode left = joined(level + 1);
    while (tokens.accept(operator)) {
      tokens.deepen();
      left = new EventNode.Joined(operator, left, joined(level + 1), tokens.since(left.span()));
    }
    return left;
  }

  private EventNode operand() {
    Span start = tokens.peek().span();
    if (tokens.accept("not")) {
      return new EventNode.Absent(tokens.nested(this::operand), tokens.since(start));
    }
    if (tokens.accept("(")) {
      EventNode inner = joined(0);
      tokens.expect(")");
      return inner;
    }
    Node.Name kind = tokens.name("an event");
    Node subject = null;
    Node zone = null;
    Node filter = null;
    if (tokens.accept("(")) {
      if (kind.text().equals("cron")
          && (tokens.at("*") || tokens.peek().value() instanceof Number)) {
        throw new ProblemException(
            tokens.peek().span(),
            "a schedule is text",
            "put it in quotes, as in cron('0 6 * * *')");
      }
      boolean timed = Set.of("at", "every", "cron").contains(kind.text());
      if (!tokens.at(")") && (timed || !tokens.at("if"))) {
        subject = expressions.expression();
      }
      zone = kind.text().equals("cron") && tokens.accept(",") ? expressions.expression() : null;
      filter = tokens.accept("if") ? expressions.expression() : null;
      tokens.expect(")");
    }
    Node.Name label = tokens.accept("as") ? tokens.name("a label name") : null;
    return new EventNode.Single(kind, subject, zone, filter, label, tokens.since(start));
  }
}
