package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.model.EnumType;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.AllocationExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.NullLiteral;
import org.eclipse.jdt.internal.compiler.ast.ReferenceExpression;
import org.eclipse.jdt.internal.compiler.lookup.TypeBinding;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/** Makes code order the values of an enum as they are declared, and not as text. */
final class Orderings {
  static final Set<String> OPERATORS =
      Set.of("lessThan", "lessOrEqual", "greaterThan", "greaterOrEqual");

  private static final Pattern SORTED =
      Pattern.compile("java\\.util\\..*(Tree|SkipList|Priority)\\w+");
  private static final String OWN_ORDER =
      "give the order yourself, as in Comparator.comparing(List.of(the constants)::indexOf)";

  private final Tree tree;
  private final EnumFlow flow;
  private final Helpers helpers;

  Orderings(Tree tree, EnumFlow flow, Helpers helpers) {
    this.tree = tree;
    this.flow = flow;
    this.helpers = helpers;
  }

  void correct(ASTNode node) {
    if (node instanceof MessageSend call) {
      correctCall(call);
    } else if (node instanceof AllocationExpression made && lacksComparator(made)) {
      warnIfSorted(made, made.resolvedType, flow.of(made));
    } else if (node instanceof ReferenceExpression method) {
      correctReference(method);
    }
  }

  private void correctCall(MessageSend call) {
    String name = Nodes.name(call);
    List<Expression> arguments = Nodes.arguments(call);
    if (Nodes.owner(call.binding).equals(Nodes.EVALUATION) && OPERATORS.contains(name)) {
      String order = order(call, name.startsWith("less") ? "<" : ">", arguments);
      if (order != null) {
        tree.redirect(call, order + "." + name, 0);
        dropIndex(call);
      }
    } else if (name.equals("compareTo")
        && arguments.size() == 1
        && Nodes.owner(call.binding).matches("java\\.lang\\.(String|Comparable)")) {
      String order = order(call, name, List.of(call.receiver, arguments.get(0)));
      if (order != null) {
        tree.passReceiver(call, order + ".compare");
      }
    } else if (Nodes.isDrools(call, "accFunction") && arguments.size() == 2) {
      tree.callsIn(arguments.get(0))
          .filter(inner -> Nodes.name(inner).equals("extreme"))
          .forEach(
              extreme ->
                  addOrder(
                      extreme,
                      tree.text(extreme.arguments[0]).equals("true") ? "max" : "min",
                      flow.of(arguments.get(1))));
    } else if (EnumFlow.isLibrary(call)) {
      correctLibrary(call, name, arguments);
    }
  }

  private void correctLibrary(MessageSend call, String name, List<Expression> arguments) {
    String method = Nodes.owner(call.binding) + "." + name + "/" + arguments.size();
    if (method.matches(
        "java\\.util\\.(Collections\\.(max|min|sort)/1|Collections\\.binarySearch/2|Arrays\\.sort/1|stream\\.Stream\\.sorted/0)")) {
      addOrder(call, name, flow.elements(call));
    } else if (method.matches("java\\.util\\.Comparator\\.(comparing|thenComparing)/1")) {
      if (!Nodes.isA(call.binding.parameters[0], Nodes.COMPARATOR)) {
        addOrder(call, name, flow.of(arguments.get(0)));
      }
    } else if (name.matches("add|addAll|offer|put|putIfAbsent|merge|compute\\w*")
        && !arguments.isEmpty()) {
      VariableBinding target = Nodes.variable(call.receiver);
      tree.all(LocalDeclaration.class)
          .filter(local -> local.binding.equals(target))
          .forEach(
              local -> {
                if (local.initialization instanceof AllocationExpression made
                    && lacksComparator(made)) {
                  warnIfSorted(made, made.resolvedType, flow.of(arguments.get(0)));
                }
              });
    } else if (name.matches("naturalOrder|reverseOrder") && arguments.isEmpty()) {
      replaceComparator(call, name, flow.elements(call));
    } else if (method.endsWith(".sort/1") && arguments.get(0) instanceof NullLiteral natural) {
      replaceComparator(natural, name, flow.elements(call));
    }
  }

  private void correctReference(ReferenceExpression method) {
    if (new String(method.selector).equals("compareTo") && method.lhs.isTypeReference()) {
      replaceComparator(method, "compareTo", flow.appliedTo(method));
    } else if (method.isConstructorReference()) {
      warnIfSorted(method, method.lhs.resolvedType, flow.appliedTo(method));
    }
  }

  private void replaceComparator(Expression comparator, String word, Origins elements) {
    String order = order(comparator, word, elements);
    if (order != null) {
      tree.replace(comparator, order + (word.equals("reverseOrder") ? ".reverse()" : ".natural()"));
    }
  }

  private void addOrder(MessageSend call, String word, Origins values) {
    String order = order(call, word, values);
    if (order != null) {
      tree.addArgument(call, order);
    }
  }

  /** Text that is compared with the value of an enum is taken for one, as Drools does. */
  private @Nullable String order(MessageSend at, String word, List<Expression> operands) {
    List<Origins> sides = operands.stream().map(flow::of).toList();
    Origins all = sides.stream().reduce(Origins.NONE, Origins::and);
    boolean mixed = sides.stream().anyMatch(side -> !side.enums().isEmpty() && side.only() == null);
    Origins assumed = mixed ? all : new Origins(all.enums(), all.literals(), false);
    // A text that is no value of the enum has a warning of its own.
    return !mixed && all.enums().size() == 1 && assumed.only() == null
        ? null
        : order(at, word, assumed);
  }

  private @Nullable String order(ASTNode at, String word, Origins values) {
    EnumType type = values.only();
    if (type == null && !values.enums().isEmpty()) {
      tree.warn(
          at,
          word,
          "this orders alphabetically, since values of "
              + values.enums().iterator().next()
              + " are mixed with other text here",
          "keep each variable and function to one enum, or compare positions, as in List.of(the constants).indexOf(value)");
    }
    return type == null ? null : helpers.order(type);
  }

  /** An index of Drools would sort the texts, and so miss matches. */
  private void dropIndex(MessageSend comparison) {
    for (MessageSend test : tree.all(MessageSend.class).toList()) {
      List<Expression> parts = Nodes.isDrools(test, "expr") ? Nodes.arguments(test) : List.of();
      for (int i = 1; i < parts.size(); i++) {
        if (parts.get(i - 1) instanceof LambdaExpression lambda
            && Tree.isInside(comparison, lambda)
            && parts.get(i) instanceof MessageSend index
            && Nodes.name(index).endsWith("IndexedBy")) {
          tree.replace(tree.next(",", lambda.sourceEnd + 1), index.sourceEnd + 1, "");
        }
      }
    }
  }

  private static boolean lacksComparator(AllocationExpression made) {
    return Stream.of(made.binding.parameters).noneMatch(each -> Nodes.isA(each, Nodes.COMPARATOR));
  }

  private void warnIfSorted(ASTNode at, TypeBinding collection, Origins values) {
    if (SORTED.matcher(Nodes.name(collection)).matches() && !values.enums().isEmpty()) {
      String type = Nodes.name(collection).replaceFirst(".*\\.", "");
      tree.warn(
          at,
          type,
          "a "
              + type
              + " orders the values of "
              + values.enums().iterator().next()
              + " alphabetically",
          OWN_ORDER);
    }
  }
}
