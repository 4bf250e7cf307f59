package dev.tenet.internal.dsl.syntax;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Parses the clauses that follow a comprehension's element. Their words are names everywhere else.
 */
record ComprehensionParser(Tokens tokens, Supplier<Node> expression) {
  private static final List<String> WORDS =
      List.of("for", "if", "group", "sort", "limit", "offset");

  Node.Comprehension bracketed(Span start, Node element) {
    return parse(start, element, true);
  }

  Node.Comprehension bare(Node element) {
    return parse(element.span(), element, false);
  }

  private Node.Comprehension parse(Span start, Node element, boolean bracketed) {
    List<Node.Clause> clauses = clauses();
    Node.Groups groups = tokens.accept("group") ? groups() : null;
    List<Node.SortKey> sortKeys = tokens.accept("sort") ? sortKeys() : List.of();
    Node limit = tokens.accept("limit") ? expression.get() : null;
    Node offset = tokens.accept("offset") ? expression.get() : null;
    if (WORDS.stream().anyMatch(tokens::at)) {
      throw new ProblemException(
          tokens.peek().span(),
          tokens.peek().describe() + " cannot come here",
          "the order is: for, if, group by, if, sort by, limit, offset");
    }
    if (tokens.at("order") && tokens.peek(1).is("by")) {
      throw new ProblemException(tokens.peek().span(), "there is no 'order by'", "write 'sort by'");
    }
    if (bracketed) {
      tokens.expect("]");
    }
    return new Node.Comprehension(
        element, clauses, groups, sortKeys, limit, offset, tokens.since(start));
  }

  private List<Node.Clause> clauses() {
    List<Node.Clause> clauses = new ArrayList<>();
    while (tokens.at("for") || tokens.at("if")) {
      tokens.deepen();
      Node.Name variable = null;
      if (tokens.next().is("for")) {
        variable = tokens.name("a variable name");
        tokens.expect("in");
      }
      clauses.add(new Node.Clause(variable, expression.get()));
    }
    return clauses;
  }

  private Node.Groups groups() {
    tokens.expect("by");
    List<Node.Argument> keys = new ArrayList<>();
    do {
      tokens.deepen();
      if (!tokens.peek(1).is("=")) {
        throw new ProblemException(
            tokens.peek().span(),
            "each key of 'group by' needs a name",
            "write 'group by name = value'");
      }
      Node.Name name = tokens.name("a name");
      tokens.next();
      keys.add(new Node.Argument(name, expression.get()));
    } while (tokens.accept(","));
    List<Node> conditions = new ArrayList<>();
    while (tokens.accept("if")) {
      tokens.deepen();
      conditions.add(expression.get());
    }
    return new Node.Groups(keys, conditions);
  }

  private List<Node.SortKey> sortKeys() {
    tokens.expect("by");
    List<Node.SortKey> keys = new ArrayList<>();
    do {
      Node key = expression.get();
      keys.add(new Node.SortKey(key, !tokens.accept("asc") && tokens.accept("desc")));
    } while (tokens.accept(","));
    return keys;
  }
}
