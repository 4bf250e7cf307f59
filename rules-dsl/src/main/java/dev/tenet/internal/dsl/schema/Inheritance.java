package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each class its parents' members and its own, and checks overrides and clashes. */
final class Inheritance {
  private final Problems problems;

  Inheritance(Problems problems) {
    this.problems = problems;
  }

  void merge(List<ClassDraft> classes, Map<ClassDef, Map<String, Member>> own) {
    List<ClassDraft> parentsFirst =
        classes.stream().sorted(Comparator.comparingInt(c -> c.type().ancestors().size())).toList();
    for (ClassDraft draft : parentsFirst) {
      ClassDef type = draft.type();
      Map<String, Member> declared = requireNonNull(own.get(type));
      for (ClassDef parent : draft.parents()) {
        if (draft.parents().stream().noneMatch(other -> other != parent && other.isA(parent))) {
          parent
              .members(Member.class)
              .forEach(inherited -> inherit(type, inherited, declared.get(inherited.name())));
        }
      }
      declared.values().forEach(type::put);
    }
  }

  private void inherit(ClassDef type, Member inherited, @Nullable Member override) {
    Member earlier = type.member(inherited.name());
    if (override != null) {
      checkOverride(override, inherited);
    } else if (earlier != null && earlier != inherited) {
      problems.add(
          type.span(),
          type
              + " inherits two members named '"
              + inherited.name()
              + "', from "
              + earlier.owner()
              + " and "
              + inherited.owner(),
          "declare '" + inherited.name() + "' in " + type + " to override both, or rename one");
      return;
    }
    type.put(inherited);
  }

  private void checkOverride(Member override, Member inherited) {
    if (override instanceof Rule rule
        && rule.settings().local()
        && !(inherited instanceof Rule other && other.settings().local())) {
      problems.add(
          override.span(),
          "a local rule cannot override " + inherited,
          "give it a name of its own");
    } else if (!signature(override).equals(signature(inherited))
        && !(signature(override) + signature(inherited)).contains(Scalar.UNKNOWN.toString())) {
      problems.add(
          override.span(),
          override
              + " is "
              + signature(override)
              + ", but overrides "
              + inherited
              + ", which is "
              + signature(inherited),
          "an override keeps the kind and the types");
    }
  }

  private static String signature(Member member) {
    if (member instanceof Routine routine) {
      return "a method " + types(routine.parameters()) + " that returns " + routine.returns();
    }
    if (member instanceof Reaction task && task.isTask()) {
      return "a task " + types(task.parameters()) + " that returns " + task.task().returns();
    }
    if (member instanceof Reaction reaction && reaction.isTrigger()) {
      return "a trigger " + types(reaction.parameters());
    }
    return member instanceof Rule rule
        ? "a " + rule.kind()
        : member instanceof Derived ? "a derived attribute" : "an attribute";
  }

  private static String types(List<Variable> parameters) {
    return parameters.stream()
        .map(parameter -> parameter.type().toString())
        .collect(joining(", ", "(", ")"));
  }
}
