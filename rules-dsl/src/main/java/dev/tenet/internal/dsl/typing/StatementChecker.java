package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.ForgetSyntax;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.SkipSyntax;
import dev.tenet.internal.dsl.syntax.StatementNode;
import dev.tenet.internal.dsl.syntax.StatementParser;
import java.util.ArrayList;
import java.util.List;

/** Checks statements. */
public final class StatementChecker {
  private final ExpressionChecker checker;
  private final LocalTypes locals;

  public StatementChecker(ExpressionChecker checker) {
    this(checker, new LocalTypes());
  }

  private StatementChecker(ExpressionChecker checker, LocalTypes locals) {
    this.checker = checker;
    this.locals = locals;
  }

  /** Parses and checks a block, whose top-level variables are declared in {@code scope}. */
  public List<Stmt> check(Span text, Scope scope) {
    try {
      List<StatementNode> nodes = StatementParser.parse(text);
      LocalTypes types =
          LocalTypes.of(
              nodes,
              trial ->
                  new StatementChecker(new ExpressionChecker(checker.schema, new Problems()), trial)
                      .block(nodes, scope));
      return new StatementChecker(checker, types).statements(nodes, scope);
    } catch (ProblemException e) {
      checker.problems.addAll(e);
      return List.of(new Stmt.Abort(Coercion.BROKEN, text));
    }
  }

  private List<Stmt> statements(List<StatementNode> nodes, Scope scope) {
    List<Stmt> statements = new ArrayList<>();
    nodes.forEach(node -> statements.addAll(statement(disambiguated(node, scope), scope)));
    return statements;
  }

  /** A statement's word with a bracket after it is a call only if there is such a routine. */
  private StatementNode disambiguated(StatementNode node, Scope scope) {
    StatementNode meant = null;
    if (node instanceof StatementNode.Evaluate call) {
      meant = isRoutine(ForgetSyntax.WORD, scope) ? null : ForgetSyntax.from(call.expression());
      meant =
          meant != null || isRoutine(SkipSyntax.WORD, scope)
              ? meant
              : SkipSyntax.from(call.expression());
    }
    return meant != null
        ? meant
        : new TaskStatements(checker, scope)
            .disambiguated(new UndoChecker(checker, scope).disambiguated(node));
  }

  private boolean isRoutine(String name, Scope scope) {
    return scope.member(name) instanceof Routine || checker.schema.functions().containsKey(name);
  }

  private List<Stmt> block(List<StatementNode> nodes, Scope scope) {
    return statements(nodes, scope.nested());
  }

  private List<Stmt> statement(StatementNode node, Scope scope) {
    List<Stmt> out = new ArrayList<>();
    if (node instanceof StatementNode.If n) {
      Expr condition =
          header(
              checker.check(n.condition(), scope, Scalar.BOOL, "a condition"),
              n.condition().span(),
              scope,
              out);
      out.add(new Stmt.If(condition, block(n.then(), scope), block(n.otherwise(), scope)));
    } else if (node instanceof StatementNode.For n) {
      Expr items = checker.collection(n.source(), scope, "what 'for' walks");
      Expr source = header(items, n.source().span(), scope, out);
      Variable variable = new Variable(n.variable().text(), source.type().elementOrSelf());
      checker.coercion.noteValue(variable, items);
      out.add(new Stmt.For(variable, source, block(n.body(), scope.with(List.of(variable)))));
    } else if (node instanceof StatementNode.Attempt n) {
      out.add(new Stmt.Attempt(block(n.body(), scope), block(n.otherwise(), scope), n.span()));
    } else if (node instanceof StatementNode.Manage n) {
      List<Stmt> block = n.block() == null ? null : block(n.block(), scope);
      out.addAll(operation(new ManageChecker(checker).check(n, block, scope), n.span(), scope));
    } else if (node instanceof StatementNode.Prioritize n) {
      out.addAll(operation(new ManageChecker(checker).check(n, scope), n.span(), scope));
    } else if (node instanceof StatementNode.Become n) {
      out.addAll(operation(new BecomeChecker(checker).check(n, scope), n.span(), scope));
    } else if (node instanceof StatementNode.Solve n) {
      out.addAll(operation(new SolveChecker(checker).check(n, scope), n.span(), scope));
    } else if (node instanceof StatementNode.Let n) {
      Expr first = checker.value(n.value(), scope);
      Variable variable = locals.declare(n, first.type());
      Expr value =
          variable.type().equals(first.type())
              ? first
              : checker.coercion.to(first, variable.type(), n.value().span(), "the first value");
      scope.declareAssignable(variable);
      checker.coercion.noteValue(variable, first);
      out.addAll(operation(List.of(new Stmt.Store(variable, value)), n.value().span(), scope));
    } else if (node instanceof StatementNode.Assign n) {
      out.addAll(
          operation(new AssignmentChecker(checker, locals, n, scope).check(), n.span(), scope));
    } else if (node instanceof StatementNode.Evaluate n) {
      out.addAll(
          operation(
              List.of(new Stmt.Evaluate(checker.check(n.expression(), scope))),
              n.expression().span(),
              scope));
    } else if (node instanceof StatementNode.Emit n) {
      out.addAll(
          operation(
              List.of(new Stmt.Emit(n.name().text(), checker.record(n.fields(), scope), n.span())),
              n.span(),
              scope));
    } else if (node instanceof StatementNode.Start n) {
      out.addAll(operation(new TaskStatements(checker, scope).start(n), n.span(), scope));
    } else if (node instanceof StatementNode.Cancel n) {
      out.addAll(operation(new TaskStatements(checker, scope).cancel(n), n.span(), scope));
    } else if (node instanceof StatementNode.Undo n) {
      out.addAll(operation(new UndoChecker(checker, scope).check(n), n.span(), scope));
    } else if (node instanceof StatementNode.Keyword n) {
      out.addAll(operation(List.of(keyword(n, scope)), n.span(), scope));
    }
    return out;
  }

  private static List<Stmt> operation(List<Stmt> body, Span span, Scope scope) {
    return scope.isApplication() ? List.of(new Stmt.Operation(body, span)) : body;
  }

  /**
   * In a script, what follows {@code if} or {@code for} may write, so it is an operation of its
   * own.
   */
  private static Expr header(Expr expr, Span span, Scope scope, List<Stmt> out) {
    if (!scope.isApplication()) {
      return expr;
    }
    Variable result = new Variable("header", expr.type());
    out.add(new Stmt.Operation(List.of(new Stmt.Store(result, expr)), span));
    return new Expr.Local(result);
  }

  private Stmt keyword(StatementNode.Keyword node, Scope scope) {
    Node operand = node.operand();
    if (operand == null || node.word().equals("return")) {
      return new Stmt.Return(returned(node, scope));
    }
    Expr value = checker.value(operand, scope);
    boolean deletes = node.word().equals("delete");
    if (deletes || node.word().equals(ForgetSyntax.WORD)) {
      Type type = value.type().elementOrSelf();
      if (!type.isObject() && !Types.isOpen(type)) {
        checker.problems.add(
            operand.span(),
            "'"
                + node.word()
                + "' takes an object or a collection of objects, but this is "
                + value.type());
      }
      return deletes ? new Stmt.Delete(value, node.span()) : new Stmt.Forget(value, node.span());
    }
    if (node.word().equals(SkipSyntax.WORD)) {
      if (scope.event() != null) {
        return new Stmt.Skip(value, node.span());
      }
      Places.misplacedSkip(node.span(), checker.problems);
      return new Stmt.Abort(value, node.span());
    }
    return node.word().equals("warn")
        ? new Stmt.Warn(value, node.span())
        : new Stmt.Abort(value, node.span());
  }

  private Expr returned(StatementNode.Keyword node, Scope scope) {
    Type returns = scope.returns();
    Node operand = node.operand();
    if (returns == null) {
      return checker.error(
          node.span(), "a script has nothing to return to", "use 'let' to keep a value");
    }
    if (operand == null) {
      return returns == Scalar.NOTHING
          ? Expr.Constant.NULL
          : checker.error(node.span(), "'return' needs a value of type " + returns, null);
    }
    return returns == Scalar.NOTHING
        ? checker.error(
            operand.span(),
            "no value can be returned here",
            "a method declares the type of its value with 'returns'")
        : checker.check(operand, scope, returns, "the returned value");
  }
}
