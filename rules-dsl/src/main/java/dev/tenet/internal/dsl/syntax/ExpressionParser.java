package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Parses operators by precedence, and leaves operands to {@link OperandParser}. */
public final class ExpressionParser {
  private static final Set<String> COMPARISONS = Set.of("==", "!=", "<", "<=", ">", ">=", "in");

  private final Tokens tokens;
  private final OperandParser operands;

  ExpressionParser(Tokens tokens) {
    this.tokens = tokens;
    this.operands = new OperandParser(tokens, this::expression);
  }

  /** Parses the whole span, or throws a {@link ProblemException}. */
  public static Node parse(Span span) {
    Tokens tokens = new Tokens(span);
    Node node = new ExpressionParser(tokens).expression();
    tokens.expectEnd();
    return node;
  }

  Node expression() {
    return tokens.nested(this::implication);
  }

  List<Node.Argument> arguments() {
    return operands.arguments();
  }

  private Node implication() {
    Node left = chain(() -> chain(this::negation, "and", "&&"), "or", "||");
    return tokens.accept("implies") ? binary("implies", left, expression()) : left;
  }

  private Node negation() {
    Span start = tokens.peek().span();
    if (tokens.accept("not") || tokens.accept("!")) {
      return new Node.Unary("not", tokens.nested(this::negation), tokens.since(start));
    }
    return comparison();
  }

  private Node comparison() {
    Node left = coalescence();
    if (tokens.accept("is")) {
      boolean negated = tokens.accept("not");
      if (tokens.at("null")) {
        throw new ProblemException(
            tokens.peek().span(), "'is' tests for a class", "write '== null' or '!= null'");
      }
      Node test = new Node.Cast(left, tokens.name("a class name"), true, tokens.since(left.span()));
      return negated ? new Node.Unary("not", test, test.span()) : test;
    }
    boolean negated = tokens.at("not") && tokens.peek(1).is("in") && tokens.accept("not");
    if (!atComparison()) {
      return left;
    }
    Node result = binary(tokens.next().text(), left, coalescence());
    if (atComparison()) {
      throw new ProblemException(
          tokens.peek().span(), "comparisons cannot be chained", "write 'a < b and b < c'");
    }
    return negated ? new Node.Unary("not", result, result.span()) : result;
  }

  private boolean atComparison() {
    return COMPARISONS.stream().anyMatch(tokens::at);
  }

  private Node coalescence() {
    return chain(() -> chain(() -> chain(this::signed, "*", "/", "%"), "+", "-"), "??");
  }

  private Node signed() {
    Span start = tokens.peek().span();
    if (tokens.accept("-")) {
      if (tokens.peek().value() instanceof BigInteger whole) {
        tokens.next();
        return OperandParser.integer(whole.negate(), tokens.since(start));
      }
      return new Node.Unary("-", tokens.nested(this::signed), tokens.since(start));
    }
    Node node = operands.operand();
    while (tokens.accept("as")) {
      tokens.deepen();
      node = new Node.Cast(node, tokens.name("a class name"), false, tokens.since(start));
    }
    return node;
  }

  private Node chain(Supplier<Node> operand, String... operators) {
    Node left = operand.get();
    while (Stream.of(operators).anyMatch(tokens::at)) {
      tokens.deepen();
      String written = tokens.next().text();
      String operator = written.equals("&&") ? "and" : written.equals("||") ? "or" : written;
      left = binary(operator, left, tokens.nested(operand));
    }
    return left;
  }

  private Node binary(String operator, Node left, Node right) {
    return new Node.Binary(operator, left, right, tokens.since(left.span()));
  }
}
