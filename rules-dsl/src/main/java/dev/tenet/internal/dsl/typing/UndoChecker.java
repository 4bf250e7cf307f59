package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import dev.tenet.internal.dsl.syntax.TaskSyntax;
import java.util.List;

/** Checks {@code undo}. */
record UndoChecker(ExpressionChecker checker, Scope scope) {
  private static final String WORD = "undo";

  /** The statement {@code undo (x).method()}, unless there is a routine named {@code undo}. */
  StatementNode disambiguated(StatementNode node) {
    return node instanceof StatementNode.Evaluate evaluate
            && TaskSyntax.operandAfter(WORD, evaluate.expression()) instanceof Node.Call call
            && !(scope.member(WORD) instanceof Routine)
            && !checker.schema.functions().containsKey(WORD)
        ? new StatementNode.Undo(call, call.span())
        : node;
  }

  List<Stmt> check(StatementNode.Undo node) {
    Expr operand =
        node.operand() instanceof Node.Call ? checker.check(node.operand(), scope) : null;
    if (operand instanceof Expr.Call call
        && !call.routine().isFunction()
        && !call.routine().isInherited()
        && call.target().type() instanceof ClassDef) {
      return List.of(new Stmt.Undo(call.target(), call.routine(), call.arguments(), node.span()));
    }
    if (operand == null || operand.type() != Scalar.UNKNOWN) {
      checker.problems.add(
          node.operand().span(),
          "'undo' takes a call of one object's method",
          "put what compensates in a method, and write 'undo object.method(arguments)'");
    }
    return List.of();
  }
}
