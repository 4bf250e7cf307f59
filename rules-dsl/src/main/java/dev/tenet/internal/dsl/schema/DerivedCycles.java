package dev.tenet.internal.dsl.schema;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds derived attributes that are defined by themselves without following a reference. */
final class DerivedCycles {
  private final Draft draft;
  private final Set<Derived> onCycle = new HashSet<>();

  DerivedCycles(Draft draft) {
    this.draft = draft;
  }

  void report() {
    for (ClassDef type : draft.schema.classes()) {
      Set<Member> done = new HashSet<>();
      type.members(Derived.class).forEach(derived -> visit(type, derived, new ArrayList<>(), done));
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
