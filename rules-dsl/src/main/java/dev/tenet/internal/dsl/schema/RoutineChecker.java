package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the code of methods and functions. */
final class RoutineChecker {
  private final Draft draft;

  RoutineChecker(Draft draft) {
    this.draft = draft;
  }

  void check(Routine routine, Section section) {
    Scope scope = Scope.of(routine.self(), routine.returns()).with(routine.parameters());
    if (routine.isFunction()) {
      Span text = draft.code(section, "value");
      routine.define(
          new Routine.Body(
              null,
              null,
              text == null
                  ? null
                  : List.of(
                      new Stmt.Return(
                          draft.restrict(
                              draft.expressions.check(text, scope, routine.returns(), "'value'"),
                              Draft.NO_WRITES_OR_OLD,
                              "a function")))));
      return;
    }
    List<Stmt> statements =
        Objects.requireNonNullElse(draft.block(section, "do", scope), List.of());
    boolean leftToSubclasses = routine.owner().isAbstract() && statements.isEmpty();
    if (routine.returns() != Scalar.NOTHING
        && !leftToSubclasses
        && Trees.flatten(statements).stream()
            .noneMatch(s -> s instanceof Stmt.Return || s instanceof Stmt.Abort)) {
      draft.problems.add(
          routine.span(),
          routine + " returns " + routine.returns() + ", but has no 'return' statement");
    }
    boolean resultIsFree =
        routine.returns() != Scalar.NOTHING
            && routine.owner().member("result") == null
            && routine.parameters().stream().noneMatch(p -> p.name().equals("result"));
    Check requires = contract(section, "requires", scope, Draft.NO_WRITES_OR_OLD);
    Check ensures =
        contract(
            section,
            "ensures",
            resultIsFree ? scope.with(List.of(routine.result())) : scope,
            Draft.ONLY_READS);
    routine.define(new Routine.Body(requires, ensures, statements));
  }

  private @Nullable Check contract(
      Section section, String key, Scope scope, Set<Effects.Kind> forbidden) {
    Span text = draft.code(section, key);
    if (text == null) {
      return null;
    }
    Check check = draft.expressions.condition(text, scope, "'" + key + "'");
    draft.restrict(check.condition(), forbidden, "'" + key + "'");
    return check;
  }
}
