package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import dev.tenet.internal.dsl.syntax.TaskSyntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks {@code start} and {@code cancel}. */
record TaskStatements(ExpressionChecker checker, Scope scope) {
  private record Found(Expr target, Reaction task) {}

  /** The statement {@code start (x).task()}, unless there is a routine named {@code start}. */
  StatementNode disambiguated(StatementNode node) {
    return node instanceof StatementNode.Evaluate evaluate
            && TaskSyntax.operandAfter("start", evaluate.expression()) instanceof Node.Call call
            && !(scope.member("start") instanceof Routine)
            && !checker.schema.functions().containsKey("start")
        ? new StatementNode.Start(call, call.span())
        : node;
  }

  List<Stmt> start(StatementNode.Start node) {
    Found found = find(node.call().target(), node.call().name());
    return found == null
        ? List.of()
        : List.of(
            new Stmt.Start(
                found.target(),
                found.task(),
                new CallChecker(checker)
                    .arguments(found.task(), found.task().parameters(), node.call(), scope),
                node.span()));
  }

  List<Stmt> cancel(StatementNode.Cancel node) {
    Found found = find(node.target(), node.task());
    return found == null
        ? List.of()
        : List.of(new Stmt.Cancel(found.target(), found.task(), node.span()));
  }

  /** A bare name is a task of {@code self}, or else of the schema. */
  private @Nullable Found find(@Nullable Node written, Node.Name name) {
    ClassDef root = checker.schema.root();
    ClassDef own = scope.selfClass();
    Expr target =
        written != null
            ? checker.check(written, scope)
            : own == null || (own.task(name.text()) == null && root.task(name.text()) != null)
                ? new Expr.Root(root)
                : new Expr.Local(requireNonNull(scope.self()));
    if (!(target.type() instanceof ClassDef type)) {
      if (target.type() != Scalar.UNKNOWN) {
        checker.problems.add(
            requireNonNull(written).span(),
            "a task belongs to one object, but this is " + target.type(),
            target.type().isCollection() ? "go through the elements with 'for'" : null);
      }
      return null;
    }
    Reaction task = type.task(name.text());
    if (task == null) {
      checker.problems.add(
          name.span(),
          (type.isRoot() ? "the schema" : type) + " has no task '" + name.text() + "'",
          hint(type, name.text()));
      return null;
    }
    return new Found(target, task);
  }

  private @Nullable String hint(ClassDef type, String name) {
    Member member = type.member(name);
    if (member instanceof Reaction trigger && trigger.isTrigger()) {
      return "that is a trigger, which takes 'activate' and 'deactivate'";
    }
    if (member instanceof Routine) {
      return "that is a method; call it with '" + name + "(...)'";
    }
    return checker.schema.tasks().stream()
        .filter(task -> task.name().equals(name))
        .findFirst()
        .map(
            task ->
                task.owner().isRoot()
                    ? "that is a task of the schema; leave the object out"
                    : "that is a task of " + task.owner() + "; put such an object before it")
        .orElseGet(() -> Suggestions.hint(name, type.taskNames()));
  }
}
