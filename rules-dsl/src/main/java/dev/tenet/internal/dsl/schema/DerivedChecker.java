package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.ExpressionChecker;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Infers the types of derived attributes, checks them, and finds cycles that follow no reference.
 */
final class DerivedChecker {
  private final Draft draft;
  private final Map<Derived, Section> sections;
  private final Map<Derived, Node> values = new LinkedHashMap<>();
  private final Set<Derived> uninferred = new LinkedHashSet<>();
  private final Set<Derived> onCycle = new HashSet<>();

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
      if (node != null && !Types.isSettled(type)) {
        uninferred.add(derived);
      }
    }
  }

  /** Widens the types round by round, since an attribute may use itself and others in any order. */
  private void infer() {
    List<Derived> open =
        values.keySet().stream()
            .filter(derived -> derived.field().type() == Scalar.UNKNOWN)
            .toList();
    int maxRounds = open.size() + 8;
    boolean widened = true;
    for (int round = 0; widened && round < maxRounds; round++) {
      widened = false;
      ExpressionChecker trial = new ExpressionChecker(draft.schema, new Problems());
      for (Derived derived : open) {
        Field field = derived.field();
        Type found =
            trial
                .check(
                    requireNonNull(values.get(derived)),
                    Scope.of(new Variable("self", derived.owner())),
                    Scalar.UNKNOWN,
                    "")
                .type();
        boolean overrides =
            open.stream()
                .anyMatch(
                    other ->
                        other != derived
                            && other.field() == field
                            && derived.owner().isA(other.owner()));
        Type joined =
            overrides
                ? null
                : open.stream().filter(other -> other.field() == field).count() == 1
                        && round + 4 < maxRounds
                        && found != Scalar.UNKNOWN
                    ? found
                    : Types.join(field.type(), found);
        if (joined != null && joined != Scalar.NOTHING && !joined.equals(field.type())) {
          field.setType(joined);
          widened = true;
        }
      }
    }
  }

  void reportCycles() {
    for (ClassDef type : draft.schema.classes()) {
      Set<Member> done = new HashSet<>();
      type.members(Derived.class).forEach(derived -> visit(type, derived, new ArrayList<>(), done));
    }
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

  private void visit(ClassDef type, Member member, List<Member> path, Set<Member> done) {
    int start = path.indexOf(member);
    if (start >= 0) {
      List<Member> cycle = path.subList(start, path.size());
      cycle.stream()
          .filter(Derived.class::isInstance)
          .map(Derived.class::cast)
          .findFirst()
          .filter(onCycle::add)
          .ifPresent(
              derived ->
                  draft.problems.add(
                      derived.span(),
                      derived
                          + " is defined by itself, in the cycle "
                          + cycle.stream().map(Member::name).collect(joining(" -> "))
                          + " -> "
                          + member.name(),
                      "an attribute can use itself only on another object, through a reference"));
    } else if (done.add(member)) {
      path.add(member);
      for (String name : usedOnSelf(member)) {
        Member used = type.member(name);
        if (used instanceof Derived || used instanceof Routine) {
          visit(type, used, path, done);
        }
      }
      path.remove(path.size() - 1);
    }
  }

  private static List<String> usedOnSelf(Member member) {
    Expr self =
        new Expr.Local(
            member instanceof Derived derived
                ? derived.formula().self()
                : ((Routine) member).self());
    List<Expr> code =
        member instanceof Derived derived
            ? List.of(derived.formula().value())
            : Trees.expressions((Routine) member);
    List<String> names = new ArrayList<>();
    for (Expr expr : code.stream().flatMap(root -> Trees.flatten(root).stream()).toList()) {
      if (expr instanceof Expr.Read read && read.target().equals(self)) {
        names.add(read.field().name());
      } else if (expr instanceof Expr.Call call && call.target().equals(self)) {
        names.add(call.routine().name());
      }
    }
    return names;
  }
}
