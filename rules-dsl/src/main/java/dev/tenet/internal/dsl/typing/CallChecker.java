package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Checks calls, creations and activations, and matches their arguments to parameters. */
final class CallChecker {
  private final ExpressionChecker checker;

  CallChecker(ExpressionChecker checker) {
    this.checker = checker;
  }

  Expr call(Node.Call node, Scope scope) {
    String name = node.name().text();
    if (node.target() != null) {
      SuperChecker inherited = new SuperChecker(checker, scope);
      return inherited.isMeant(node.target())
          ? inherited.call(node.target(), node)
          : method(checker.check(node.target(), scope), node, scope);
    }
    Variable self = scope.self();
    Member member = scope.member(name);
    Routine routine =
        member instanceof Routine method ? method : checker.schema.functions().get(name);
    boolean builtIn = BuiltinTable.names().contains(name);
    if (routine != null && !(builtIn && routine.parameters().size() != node.arguments().size())) {
      return invoke(
          routine.isFunction()
              ? new Expr.Root(checker.schema.root())
              : new Expr.Local(requireNonNull(self)),
          routine,
          node,
          scope);
    }
    if (builtIn) {
      return new Builtins(checker, node, scope).check();
    }
    member = member != null ? member : checker.schema.root().task(name);
    if (member != null) {
      return notAMethod(member, node);
    }
    List<String> known = new ArrayList<>(BuiltinTable.names());
    known.addAll(checker.schema.functions().keySet());
    known.addAll(self == null ? List.of() : ((ClassDef) self.type()).memberNames(Routine.class));
    String hint =
        checker.schema.classNamed(name) != null
            ? "write 'create " + name + "(...)'"
            : Set.of("size", "len").contains(name)
                ? "use count(xs) for a collection, or length(s) for text"
                : Suggestions.hint(name, known);
    return checker.error(node.name().span(), "there is no function or method '" + name + "'", hint);
  }

  private Expr method(Expr target, Node.Call node, Scope scope) {
    String name = node.name().text();
    if (target.type() instanceof ClassDef type) {
      Member member = type.member(name);
      if (member == null) {
        return checker.error(
            node.name().span(),
            type + " has no method '" + name + "'",
            Suggestions.hint(name, type.memberNames(Routine.class)));
      }
      return member instanceof Routine method
          ? invoke(target, method, node, scope)
          : notAMethod(member, node);
    }
    String hint =
        BuiltinTable.names().contains(name)
            ? "write '" + name + "(x)'"
            : target.type().isCollection() ? "call it on each element, with 'for'" : null;
    return target.type() == Scalar.UNKNOWN
        ? target
        : checker.error(node.name().span(), target.type() + " has no method '" + name + "'", hint);
  }

  private Expr notAMethod(Member member, Node.Call node) {
    return checker.error(
        node.name().span(),
        member + " is not a method",
        member instanceof Reaction reaction && reaction.isTrigger()
            ? "put 'activate' before it"
            : member instanceof Rule rule && rule.isTask()
                ? "put 'start' before it"
                : member instanceof Property ? "leave out the brackets" : null);
  }

  private Expr invoke(Expr target, Routine routine, Node.Call node, Scope scope) {
    return new Expr.Call(
        target, routine, arguments(routine, routine.parameters(), node, scope), node.span());
  }

  Expr activate(Node.Activate node, Scope scope) {
    Node.Call call = node.call();
    Expr target =
        checker.check(
            call.target() != null ? call.target() : new Node.Name("self", call.span()), scope);
    if (!(target.type() instanceof ClassDef type)) {
      return target.type() == Scalar.UNKNOWN
          ? target
          : checker.error(
              call.span(),
              "a trigger is activated on one object, but this is " + target.type(),
              null);
    }
    String name = call.name().text();
    Member member = type.member(name);
    if (member instanceof Reaction trigger && trigger.isTrigger()) {
      return new Expr.Activate(
          target, trigger, arguments(trigger, trigger.parameters(), call, scope), node.span());
    }
    List<String> triggers =
        type.members(Reaction.class).stream()
            .filter(Reaction::isTrigger)
            .map(Member::name)
            .toList();
    return checker.error(
        call.name().span(),
        type + " has no trigger '" + name + "'",
        member instanceof Reaction rule
            ? (rule.isTask()
                ? "that is a task; write 'start' for 'activate'"
                : "that is a rule, which is always on")
            : Suggestions.hint(name, triggers));
  }

  List<Expr> arguments(Member callee, List<Variable> parameters, Node.Call node, Scope scope) {
    List<String> names = parameters.stream().map(Variable::name).toList();
    if (node.arguments().size() != parameters.size()) {
      String wanted =
          parameters.stream().map(p -> p.name() + ": " + p.type()).collect(joining(", ", "(", ")"));
      checker.problems.add(
          node.span(),
          callee
              + " takes "
              + wanted
              + ", but is given "
              + node.arguments().size()
              + " argument"
              + (node.arguments().size() == 1 ? "" : "s"));
      return List.of();
    }
    Map<Integer, Expr> values = new TreeMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Node.Argument argument = node.arguments().get(i);
      Node.Name name = argument.name();
      int index = name == null ? i : names.indexOf(name.text());
      if (name != null && index < 0) {
        checker.problems.add(
            name.span(),
            callee + " has no parameter '" + name.text() + "'",
            Suggestions.hint(name.text(), names));
      } else if (values.put(
              index,
              checker.check(
                  argument.value(),
                  scope,
                  parameters.get(index).type(),
                  "'" + names.get(index) + "'"))
          != null) {
        checker.problems.add(argument.value().span(), "'" + names.get(index) + "' is given twice");
      }
    }
    return List.copyOf(values.values());
  }

  Expr create(Node.Create node, Scope scope) {
    ClassDef type = checker.classNamed(node.type());
    if (type == null) {
      return Coercion.BROKEN;
    }
    if (type.isAbstract()) {
      checker.problems.add(
          node.type().span(), type + " is abstract", "create one of its subclasses");
    }
    return withValues(type, node.arguments(), node.span(), scope);
  }

  /** Matches named values to the attributes of a class. */
  Expr.Create withValues(ClassDef type, List<Node.Argument> arguments, Span whole, Scope scope) {
    List<Field> fields = new ArrayList<>();
    List<Expr> values = new ArrayList<>();
    named(arguments)
        .forEach(
            (name, argument) -> {
              Span span = requireNonNull(argument.name()).span();
              Member member = type.member(name);
              if (member instanceof Attribute attribute) {
                fields.add(attribute.field());
                values.add(
                    checker.check(
                        argument.value(), scope, attribute.field().type(), "'" + name + "'"));
              } else if (member instanceof Derived) {
                checker.problems.add(span, "'" + name + "' is derived, so it cannot be assigned");
              } else {
                checker.problems.add(
                    span,
                    type + " has no attribute '" + name + "'",
                    Suggestions.hint(name, type.memberNames(Attribute.class)));
              }
            });
    return new Expr.Create(type, fields, values, whole);
  }

  /** Arguments that must each have a name of their own. */
  Map<String, Node.Argument> named(List<Node.Argument> arguments) {
    Map<String, Node.Argument> named = new LinkedHashMap<>();
    for (Node.Argument argument : arguments) {
      Node.Name name = argument.name();
      if (name == null) {
        checker.problems.add(
            argument.value().span(), "this value needs a name", "write 'name = value'");
      } else if (named.putIfAbsent(name.text(), argument) != null) {
        checker.problems.add(name.span(), "'" + name.text() + "' is given twice");
      }
    }
    return named;
  }
}
