package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Snippet;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the application's own text against a schema. Errors throw {@link ProblemException}. */
public final class Scripts {
  /** Checked statements; {@code variables} are those in sight at the end. */
  public record Script(List<Stmt> statements, List<Variable> variables) {}

  private final Problems problems = new Problems();
  private final Scope scope = Scope.ofApplication();
  private final ExpressionChecker checker;

  /** Text among the {@code inputs} may stand for an enum value. */
  public Scripts(SchemaModel schema, List<Variable> inputs) {
    checker = new ExpressionChecker(schema, problems, Set.copyOf(inputs));
    inputs.forEach(scope::declareAssignable);
  }

  public Script statements(String text) {
    List<Stmt> statements = new StatementChecker(checker).check(span("script", text), scope);
    places().check(statements);
    problems.throwIfAny();
    return new Script(statements, scope.own());
  }

  /** An expression that does not write. */
  public Expr query(String text) {
    return pure(checker.check(span("query", text), scope));
  }

  /** A condition that does not write. */
  public Check condition(String text) {
    Check check = checker.condition(span("check", text), scope, "a check");
    pure(check.condition());
    return check;
  }

  /** The objects of a class that meet a condition, sorted by a member unless that is null. */
  public Expr.Comprehension selection(
      String text, ClassDef type, @Nullable Field sortedBy, boolean descending) {
    Expr.Local self = new Expr.Local(new Variable("self", type));
    return new Expr.Comprehension(
        self,
        List.of(
            new Expr.Clause(self.variable(), new Expr.Extent(type)),
            new Expr.Clause(null, filter(text, self.variable()))),
        sortedBy == null
            ? List.of()
            : List.of(new Expr.SortKey(new Expr.Read(self, sortedBy), descending)));
  }

  /** All the objects of a view. */
  public Expr members(View view) {
    return checker.views.all(view, view.of().span());
  }

  /** A condition on one object, whose members it names as a constraint does. */
  private Expr filter(String text, Variable self) {
    return pure(checker.condition(span("filter", text), Scope.of(self), "a filter").condition());
  }

  private Expr pure(Expr expr) {
    Effects.forbid(Effects.of(expr), Set.of(Effects.Kind.WRITES), "a query", problems);
    places().check(expr);
    problems.throwIfAny();
    return expr;
  }

  private Places places() {
    return new Places(checker.schema.root(), problems);
  }

  private static Span span(String name, String text) {
    return Snippet.of(new SourceFile(name, text)).whole();
  }
}
