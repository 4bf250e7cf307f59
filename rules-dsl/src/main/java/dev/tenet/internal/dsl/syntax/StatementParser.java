package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses statements. Their leading words are not reserved, so each is told by what follows it. */
public final class StatementParser {
  private static final Set<String> WITH_OPERAND = Set.of("delete", "warn", "abort", "return");
  private static final Set<String> MANAGING =
      Set.of("enforce", "suspend", "ignore", "clear", "fire");
  private static final Set<String> WISHES = Set.of("fix", "increase", "decrease", "keep");
  private static final Set<String> ASSIGNMENTS = Set.of("=", "+=", "-=");

  private final Tokens tokens;
  private final ExpressionParser expressions;

  private StatementParser(Span span) {
    tokens = new Tokens(span);
    expressions = new ExpressionParser(tokens);
  }

  /** Parses the whole span, or throws a {@link ProblemException}. */
  public static List<StatementNode> parse(Span span) {
    StatementParser parser = new StatementParser(span);
    List<StatementNode> statements = parser.statements();
    if (!parser.tokens.atEnd()) {
      throw parser.tokens.unexpected("a statement");
    }
    return statements;
  }

  private List<StatementNode> statements() {
    List<StatementNode> statements = new ArrayList<>();
    while (!tokens.atEnd() && !tokens.at("}")) {
      if (tokens.accept(";")) {
        continue;
      }
      statements.add(tokens.nested(this::statement));
      if (!atStatementEnd() && !tokens.peek(-1).is("}")) {
        throw tokens.unexpected("';' or a new line");
      }
    }
    return statements;
  }

  private boolean atStatementEnd() {
    return tokens.peek().startsLine() || tokens.at(";") || tokens.at("}");
  }

  private List<StatementNode> block() {
    if (tokens.at("then")) {
      throw new ProblemException(
          tokens.peek().span(),
          "an 'if' statement takes a block",
          "write 'if condition { ... } else { ... }'");
    }
    tokens.expect("{");
    List<StatementNode> statements = statements();
    tokens.expect("}");
    return statements;
  }

  private StatementNode statement() {
    Token first = tokens.peek();
    Token second = tokens.peek(1);
    boolean nameFollows = second.isName() && !second.startsLine();
    if (tokens.accept("let")) {
      Node.Name name = tokens.name("a variable name");
      tokens.expect("=");
      return new StatementNode.Let(name, expressions.expression());
    }
    if (tokens.accept("if")) {
      return conditional();
    }
    if (tokens.accept("for")) {
      Node.Name variable = tokens.name("a variable name");
      tokens.expect("in");
      return new StatementNode.For(variable, expressions.expression(), block());
    }
    if (second.is("{") && tokens.accept("attempt")) {
      return new StatementNode.Attempt(
          block(), tokens.accept("else") ? block() : List.of(), first.span());
    }
    if (nameFollows && tokens.accept("emit")) {
      Node.Name name = tokens.name("a message name");
      return new StatementNode.Emit(
          name, tokens.atOnSameLine("(") ? expressions.arguments() : List.of(), first.span());
    }

    if (nameFollows && MANAGING.stream().anyMatch(first::is)) {
      return manage();
    }
    if ((nameFollows || (second.is("self") && !second.startsLine()))
        && (tokens.accept("start") || tokens.accept("cancel"))) {
      Node operand = expressions.expression();
      return first.is("start")
          ? TaskSyntax.start(operand, tokens.since(first.span()))
          : TaskSyntax.cancel(operand, tokens.since(first.span()));
    }
    if ((nameFollows || (second.is("self") && !second.startsLine())) && tokens.accept("undo")) {
      return new StatementNode.Undo(expressions.expression(), tokens.since(first.span()));
    }
    if ((nameFollows || (second.is("self") && !second.startsLine())) && tokens.accept("become")) {
      if (expressions.expression() instanceof Node.Cast cast && !cast.test()) {
        return become(cast.operand(), cast.type(), first.span());
      }
      throw new ProblemException(
          tokens.since(first.span()),
          "'become' needs an object and its new class",
          "write 'become object as Class(name = value)'");
    }
    if (nameFollows && first.is("prioritize")) {
      return prioritize();
    }
    if (ForgetSyntax.startsAt(tokens) || SkipSyntax.startsAt(tokens)) {
      return new StatementNode.Keyword(
          tokens.next().text(), expressions.expression(), first.span());
    }
    boolean usedAsName =
        second.is(".")
            || ASSIGNMENTS.stream().anyMatch(second::is)
            || (second.is("(") && tokens.peek(2).is(")"));
    if (!usedAsName && tokens.accept("solve")) {
      return solve(first.span());
    }
    if (!usedAsName && WITH_OPERAND.stream().anyMatch(first::is)) {
      tokens.next();
      Node operand = first.is("return") && atStatementEnd() ? null : expressions.expression();
      return new StatementNode.Keyword(first.text(), operand, first.span());
    }
    return assignmentOrCall();
  }

  private StatementNode conditional() {
    Node condition = expressions.expression();
    List<StatementNode> then = block();
    if (!tokens.accept("else")) {
      return new StatementNode.If(condition, then, List.of());
    }
    return new StatementNode.If(
        condition, then, tokens.accept("if") ? List.of(tokens.nested(this::conditional)) : block());
  }

  private StatementNode solve(Span start) {
    Node target = expressions.expression();
    List<StatementNode.Alternative> alternatives = new ArrayList<>();
    // On a new line, 'with' may also be a name that starts the next statement.
    if (tokens.at("with") && (!tokens.peek().startsLine() || tokens.peek(1).isName())) {
      do {
        tokens.next();
        if (WISHES.stream().noneMatch(tokens::at)) {
          throw tokens.unexpected("'fix', 'increase', 'decrease' or 'keep'");
        }
        alternatives.add(
            new StatementNode.Alternative(tokens.next().text(), tokens.name("an entry name")));
      } while (tokens.at(","));
    }
    return new StatementNode.Solve(target, alternatives, tokens.since(start));
  }

  private StatementNode manage() {
    Token verb = tokens.next();
    List<Node.Name> rules = ruleNames();
    Node scope = narrowing();
    Span span = tokens.since(verb.span());
    return new StatementNode.Manage(
        verb.text(), rules, scope, tokens.at("{") ? block() : null, span);
  }

  private StatementNode become(Node target, Node.Name type, Span start) {
    return new StatementNode.Become(
        target,
        type,
        tokens.atOnSameLine("(") ? expressions.arguments() : List.of(),
        tokens.since(start));
  }

  private StatementNode prioritize() {
    Span start = tokens.next().span();
    List<Node.Name> rules = ruleNames();
    if (atStatementEnd() || tokens.atEnd() || tokens.at("for")) {
      throw new ProblemException(
          tokens.since(start),
          "'prioritize' needs a priority",
          "write 'prioritize " + rules.get(0).text() + " 5'");
    }
    return new StatementNode.Prioritize(
        rules, expressions.expression(), narrowing(), tokens.since(start));
  }

  private List<Node.Name> ruleNames() {
    List<Node.Name> names = new ArrayList<>();
    do {
      Node.Name name = tokens.name("a rule name");
      names.add(
          tokens.accept(".")
              ? new Node.Name(
                  name.text() + "." + tokens.name("a rule name").text(), tokens.since(name.span()))
              : name);
    } while (tokens.accept(","));
    return names;
  }

  private @Nullable Node narrowing() {
    return tokens.atOnSameLine("for") && tokens.accept("for") ? expressions.expression() : null;
  }

  private StatementNode assignmentOrCall() {
    Node node = expressions.expression();
    if (ASSIGNMENTS.stream().anyMatch(tokens::at)) {
      return new StatementNode.Assign(
          node, tokens.next().text(), expressions.expression(), tokens.since(node.span()));
    }
    if (node instanceof Node.Call
        || node instanceof Node.Create
        || node instanceof Node.Activate
        || node instanceof Node.Deactivate) {
      return new StatementNode.Evaluate(node);
    }
    if (node instanceof Node.Cast cast && !cast.test()) {
      Node becoming = TaskSyntax.operandAfter("become", cast.operand());
      if (becoming != null) {
        return become(becoming, cast.type(), node.span());
      }
    }
    Node cancelled = TaskSyntax.operandAfter("cancel", node);
    if (cancelled != null) {
      return TaskSyntax.cancel(cancelled, node.span());
    }
    StatementNode forgetting = ForgetSyntax.from(node);
    if (forgetting != null) {
      return forgetting;
    }
    if (node instanceof Node.Name name && name.text().equals(SkipSyntax.WORD)) {
      throw new ProblemException(node.span(), "'skip' needs a reason", "write skip 'why'");
    }
    String hint =
        node instanceof Node.Binary binary && binary.operator().equals("==")
            ? "to assign, write '='"
            : node instanceof Node.Name name && !atStatementEnd()
                ? Suggestions.hint(
                    name.text(),
                    List.of(
                        "let",
                        "create",
                        "delete",
                        "forget",
                        "activate",
                        "deactivate",
                        "emit",
                        "start",
                        "cancel",
                        "warn",
                        "abort",
                        "return",
                        "attempt",
                        "solve",
                        "enforce",
                        "suspend",
                        "ignore",
                        "clear",
                        "fire",
                        "prioritize",
                        "become",
                        "skip"))
                : "assign it, or give it back with 'return'";
    throw new ProblemException(node.span(), "this is not a statement: its value is not used", hint);
  }
}
