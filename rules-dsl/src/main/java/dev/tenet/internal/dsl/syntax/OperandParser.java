package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Parses literals, names, brackets, paths and calls. */
final class OperandParser {
  private final Tokens tokens;
  private final Supplier<Node> expression;

  OperandParser(Tokens tokens, Supplier<Node> expression) {
    this.tokens = tokens;
    this.expression = expression;
  }

  static Node integer(BigInteger value, Span span) {
    if (value.bitLength() >= Long.SIZE) {
      throw new ProblemException(
          span, value + " does not fit an int", "write " + value + ".0 for a decimal");
    }
    return new Node.Literal(value.longValue(), span);
  }

  Node operand() {
    return tokens.nested(this::path);
  }

  private Node path() {
    Span start = tokens.peek().span();
    Node node = primary();
    while (true) {
      if (tokens.accept(".")) {
        Node.Name name = tokens.name("a name after '.'");
        node =
            tokens.atOnSameLine("(")
                ? new Node.Call(node, name, arguments(), tokens.since(start))
                : new Node.Dot(node, name, tokens.since(start));
      } else if (tokens.atOnSameLine("[")) {
        tokens.next();
        node = new Node.Index(node, separated(expression, "]"), tokens.since(start));
      } else {
        return node;
      }
      tokens.deepen();
    }
  }

  private Node primary() {
    Token token = tokens.peek();
    Span start = token.span();
    if (token.kind() == Token.Kind.LITERAL) {
      tokens.next();
      return token.value() instanceof BigInteger whole
          ? integer(whole, start)
          : new Node.Literal(token.value(), start);
    }
    if (tokens.accept("true") || tokens.accept("false") || tokens.accept("null")) {
      return new Node.Literal(token.is("null") ? null : token.is("true"), start);
    }
    if (tokens.accept("self")) {
      return new Node.Name("self", start);
    }
    if (tokens.accept("(")) {
      Node inner = expression.get();
      tokens.expect(")");
      return new Node.Unary("()", inner, tokens.since(start));
    }
    if (tokens.accept("[")) {
      return list(start);
    }
    if (tokens.accept("{")) {
      return new Node.RecordOf(separated(this::argument, "}"), tokens.since(start));
    }
    if (tokens.accept("if")) {
      Node condition = expression.get();
      tokens.expect("then");
      Node then = expression.get();
      tokens.expect("else");
      return new Node.Choice(condition, then, expression.get(), tokens.since(start));
    }
    if (!token.isName()) {
      throw tokens.unexpected("an expression");
    }
    return word();
  }

  /** The words {@code create}, {@code activate} and {@code deactivate} are names elsewhere. */
  private Node word() {
    Node.Name name = tokens.name("a name");
    Token next = tokens.peek();
    Span start = name.span();
    boolean operandFollows =
        !next.startsLine()
            && (next.isName() || next.is("self") || (next.is("(") && !tokens.peek(1).is(")")));
    if (name.text().equals("create") && next.isName() && !next.startsLine()) {
      Node.Name type = tokens.name("a class name");
      return new Node.Create(type, arguments(), tokens.since(start));
    }
    if (name.text().equals("activate") && operandFollows) {
      if (operand() instanceof Node.Call call) {
        return new Node.Activate(call, tokens.since(start));
      }
      throw new ProblemException(
          tokens.since(start),
          "'activate' needs a trigger with brackets",
          "write 'activate object.trigger()'");
    }
    if (name.text().equals("deactivate") && operandFollows) {
      return new Node.Deactivate(operand(), tokens.since(start));
    }
    if (name.text().equals("new") && next.isName() && tokens.peek(1).is("(")) {
      throw new ProblemException(
          start, "objects are made with 'create'", "write 'create " + next.text() + "(...)'");
    }
    return tokens.atOnSameLine("(")
        ? new Node.Call(null, name, arguments(), tokens.since(start))
        : name;
  }

  private Node list(Span start) {
    List<Node> items = new ArrayList<>();
    if (!tokens.at("]")) {
      Node first = expression.get();
      if (tokens.at("for")) {
        return new ComprehensionParser(tokens, expression).bracketed(start, first);
      }
      items.add(first);
      if (!tokens.at("]")) {
        tokens.expect(",");
      }
    }
    items.addAll(separated(expression, "]"));
    return new Node.ListOf(items, tokens.since(start));
  }

  List<Node.Argument> arguments() {
    tokens.expect("(");
    List<Node.Argument> arguments = new ArrayList<>();
    if (!tokens.at(")")) {
      Node.Argument first = argument();
      boolean bare = first.name() == null && tokens.at("for");
      arguments.add(
          bare
              ? new Node.Argument(
                  null, new ComprehensionParser(tokens, expression).bare(first.value()))
              : first);
      if (!tokens.at(")") && (bare || !tokens.accept(","))) {
        throw tokens.unexpected(bare ? "')'" : "',' or ')'");
      }
    }
    arguments.addAll(separated(this::argument, ")"));
    return arguments;
  }

  private Node.Argument argument() {
    Node.Name name = null;
    if (tokens.peek().kind() == Token.Kind.WORD && tokens.peek(1).is("=")) {
      name = tokens.name("a name");
      tokens.next();
    }
    return new Node.Argument(name, expression.get());
  }

  private <T> List<T> separated(Supplier<T> item, String close) {
    List<T> items = new ArrayList<>();
    while (!tokens.accept(close)) {
      items.add(item.get());
      if (!tokens.at(close) && !tokens.accept(",")) {
        throw tokens.unexpected("',' or '" + close + "'");
      }
    }
    return items;
  }
}
