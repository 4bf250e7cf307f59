package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.ExpressionChecker;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Infers the types of derived attributes, and checks their code. */
final class DerivedChecker {
  /** Rounds in which a type can only widen, so that one that keeps changing comes to rest. */
  private static final int SETTLING_ROUNDS = 4;

  private final Draft draft;
  private final Map<Derived, Section> sections;
  private final Map<Derived, Node> values = new LinkedHashMap<>();
  private final Set<Derived> uninferred = new LinkedHashSet<>();

  DerivedChecker(Draft draft) {
    this.draft = draft;
    this.sections = draft.members(Derived.class);
  }

  void check() {
    sections.forEach(
        (derived, section) -> {
          Span text = draft.required(section, "value", derived);
          Node node = text == null ? null : draft.expressions.parse(text);
          if (node != null) {
            values.put(derived, node);
            derived.setText(node.span().flatText());
          }
        });
    infer();
    for (Derived derived : sections.keySet()) {
      Variable self = new Variable("self", derived.owner());
      Node node = values.get(derived);
      Type type = derived.field().type();
      Expr value =
          node == null
              ? Expr.Constant.NULL
              : draft.expressions.check(node, Scope.of(self), type, "'" + derived.name() + "'");
      derived.define(
          new Formula(self, draft.restrict(value, Draft.NO_EFFECTS, "a derived attribute")));
      if (node != null && !Types.isKnown(type)) {
        uninferred.add(derived);
      }
    }
  }

  private void infer() {
    List<Derived> open =
        values.keySet().stream()
            .filter(derived -> derived.field().type() == Scalar.UNKNOWN)
            .toList();
    infer(open, new ExpressionChecker(draft.schema, new Problems()));
    List<Derived> unknown =
        open.stream().filter(derived -> !Types.isKnown(derived.field().type())).toList();
    Problems errors = new Problems();
    ExpressionChecker plain = new ExpressionChecker(draft.schema, errors);
    unknown.forEach(derived -> typeOf(derived, plain));
    // A guess in code that has an error would only lead to more errors.
    if (!unknown.isEmpty() && errors.isEmpty()) {
      infer(open, ExpressionChecker.guessingDurations(draft.schema));
    }
  }

  private Type typeOf(Derived derived, ExpressionChecker trial) {
    Scope scope = Scope.of(new Variable("self", derived.owner()));
    return trial.check(requireNonNull(values.get(derived)), scope, Scalar.UNKNOWN, "").type();
  }

  /** Finds the types round by round, since an attribute may use itself and others in any order. */
  private void infer(List<Derived> open, ExpressionChecker trial) {
    Map<Field, List<Derived>> definitions =
        open.stream().collect(Collectors.groupingBy(Derived::field));
    int freeRounds = open.size() + SETTLING_ROUNDS;
    boolean changed = true;
    for (int round = 0; changed && round < freeRounds + SETTLING_ROUNDS; round++) {
      changed = false;
      for (Derived derived : open) {
        Field field = derived.field();
        List<Derived> all = requireNonNull(definitions.get(field));
        // An override keeps the type, so it has no say in it.
        if (all.stream()
            .anyMatch(other -> other != derived && derived.owner().isA(other.owner()))) {
          continue;
        }
        Type found = typeOf(derived, trial);
        boolean replaces = all.size() == 1 && round < freeRounds && found != Scalar.UNKNOWN;
        Type next = replaces ? found : Types.join(field.type(), found);
        if (next != null && next != Scalar.NOTHING && !next.equals(field.type())) {
          field.setType(next);
          changed = true;
        }
      }
    }
  }

  void reportUninferred() {
    // A type that is unknown because of another error needs no message of its own.
    if (draft.problems.isEmpty()) {
      uninferred.forEach(
          derived ->
              draft.problems.add(
                  derived.span(),
                  "cannot infer the type of " + derived,
                  "write it as '{value: ..., type: ...}'"));
    }
  }
}
