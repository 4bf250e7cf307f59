package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks {@code become}. */
public final class BecomeChecker {
  private final ExpressionChecker checker;

  BecomeChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  /** Says why an object of exactly one class cannot change to another; null if it can. */
  public static @Nullable String obstacle(SchemaModel schema, ClassDef from, ClassDef to) {
    if (schema.isJava(from) || schema.isJava(to)) {
      return (schema.isJava(to) ? to : from)
          + " is a Java class, and an instance of one cannot change its class";
    }
    return from.isTransient() == to.isTransient()
        ? null
        : from
            + (from.isTransient()
                ? " is transient, but " + to + " is stored"
                : " is stored, but " + to + " is transient");
  }

  List<Stmt> check(StatementNode.Become node, Scope scope) {
    Expr target = checker.value(node.target(), scope);
    if (!target.type().isObject() && target.type() != Scalar.UNKNOWN) {
      checker.problems.add(
          node.target().span(),
          "'become' takes one object, but this is " + target.type(),
          target.type().isCollection() ? "change each element, with 'for'" : null);
    }
    ClassDef type = checker.classNamed(node.type());
    if (type == null) {
      return List.of();
    }
    List<ClassDef> possible =
        target.type() instanceof ClassDef known ? known.descendants() : List.of(type);
    if (type.isAbstract()) {
      checker.problems.add(node.type().span(), type + " is abstract", "name one of its subclasses");
    } else if (possible.stream().allMatch(from -> obstacle(checker.schema, from, type) != null)) {
      checker.problems.add(
          node.type().span(),
          requireNonNull(obstacle(checker.schema, possible.get(0), type)),
          "create a new object, and delete this one");
    }
    Expr.Create given = checker.calls.withValues(type, node.values(), node.span(), scope);
    return List.of(new Stmt.Become(target, type, given.fields(), given.values(), node.span()));
  }
}
