package dev.tenet.internal.engine.drl.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.drools.util.ClassUtils;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.BinaryExpression;
import org.eclipse.jdt.internal.compiler.ast.ClassLiteralAccess;
import org.eclipse.jdt.internal.compiler.ast.ConditionalExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.LocalDeclaration;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.OperatorIds;
import org.eclipse.jdt.internal.compiler.ast.ReturnStatement;
import org.eclipse.jdt.internal.compiler.impl.Constant;
import org.eclipse.jdt.internal.compiler.impl.StringConstant;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a plain setter that makes its own rule fire again, which it does not in Drools. It is
 * silent where anything else in the consequence may end the match.
 */
final class Retriggers {
  private static final Set<Integer> STEPS =
      Set.of(OperatorIds.PLUS, OperatorIds.MINUS, OperatorIds.MULTIPLY, OperatorIds.DIVIDE);

  /** An attribute of the fact in one of the rule's variables. */
  private record Slot(VariableBinding fact, String attribute) {}

  private final Tree tree;
  private final List<MessageSend> conditions;
  private final List<MessageSend> actions;

  /** The variable of the rule that each parameter of a lambda stands for. */
  private final Map<VariableBinding, Expression> variables = new HashMap<>();

  /** What each binding and local variable is first set to. */
  private final Map<VariableBinding, Expression> definitions = new HashMap<>();

  private Retriggers(Tree tree, MessageSend consequence) {
    this.tree = tree;
    actions = tree.callsIn(consequence).toList();
    conditions = tree.all(MessageSend.class).filter(call -> !actions.contains(call)).toList();
    tree.all(LocalDeclaration.class)
        .filter(local -> local.initialization != null && Tree.isInside(local, consequence))
        .forEach(local -> definitions.put(local.binding, local.initialization));
    for (MessageSend call : tree.all(MessageSend.class).filter(Nodes::isDrools).toList()) {
      variables.putAll(DroolsVariables.parameters(call));
      for (Expression argument : Nodes.arguments(call)) {
        if (Nodes.isDrools(call, "bind") && argument instanceof LambdaExpression lambda) {
          definitions.put(Nodes.variable(call.arguments[0]), result(lambda));
        }
      }
    }
  }

  /** Each rule has a source of its own. */
  static void warn(Tree tree) {
    tree.all(MessageSend.class)
        .filter(call -> Nodes.isDrools(call, "execute"))
        .findFirst()
        .ifPresent(consequence -> new Retriggers(tree, consequence).warn());
  }

  private void warn() {
    if (conditions.stream().anyMatch(this::rulesOutRepeats)
        || actions.stream().anyMatch(this::mayEndMatch)) {
      return;
    }
    for (MessageSend call : actions) {
      Slot slot = written(call);
      if (slot != null && isWatched(slot) && !isAnnounced(slot.fact())) {
        tree.warn(
            call,
            Nodes.name(call),
            "'%s' makes this rule fire again while it matches, since its conditions read '%s'; in Drools a setter alone would not"
                .formatted(Nodes.name(call), slot.attribute()),
            "add 'no-loop' to fire once, or put the setter in 'modify' to repeat on purpose");
      }
    }
  }

  private boolean rulesOutRepeats(MessageSend call) {
    return Nodes.isDrools(call, "attribute", "metadata")
        && (tree.text(call.arguments[0]).equalsIgnoreCase("\"constraint\"")
            || (tree.text(call.arguments[0]).endsWith("NO_LOOP")
                && tree.text(call.arguments[1]).equals("true")));
  }

  private boolean mayEndMatch(MessageSend call) {
    Slot slot = written(call);
    if (slot != null) {
      return isWatched(slot) && !keepsMatching(call, slot);
    }
    return switch (Nodes.name(call)) {
      case "delete", "retract" -> Nodes.owner(call.binding).startsWith("org.");
      case "create" ->
          call.arguments != null
              && call.arguments[0] instanceof ClassLiteralAccess made
              && conditions.stream()
                  .filter(each -> Nodes.isDrools(each, "not", "forall", "accumulate"))
                  .flatMap(tree::callsIn)
                  .filter(each -> Nodes.isDrools(each, "pattern"))
                  .map(
                      each ->
                          Nodes.typeArgument(
                              each.arguments[0].resolvedType, DroolsVariables.TYPE, 0))
                  .anyMatch(type -> Nodes.isA(made.targetType, Nodes.name(type)));
      default -> false;
    };
  }

  private boolean keepsMatching(MessageSend setter, Slot slot) {
    Expression value = setter.arguments[0];
    List<MessageSend> tests =
        conditions.stream()
            .filter(call -> Nodes.isDrools(call, "expr"))
            .filter(call -> lambdas(call).anyMatch(lambda -> reads(lambda, slot)))
            .toList();
    Constant constant = Nodes.constant(value);
    boolean adds = Nodes.name(setter).startsWith("add");
    if (constant != null && !adds) {
      // It fires just once more, which shows only if the consequence does something else.
      return actions.stream().anyMatch(call -> Nodes.name(call).matches("emit|create|print.*"))
          && tests.stream().allMatch(test -> holdsFor(test, constant));
    }
    return (adds
            ? !tests.isEmpty() && tests.stream().allMatch(test -> calls(test, "size"))
            : steps(value, slot, 0))
        && tests.stream().noneMatch(test -> fixesValue(test, slot));
  }

  /** Whether it is sure that a number passes a test against another number. */
  private boolean holdsFor(MessageSend test, Constant value) {
    for (Expression part : test.arguments) {
      if (part instanceof MessageSend index && Nodes.isDrools(index, "alphaIndexedBy")) {
        Constant limit = Nodes.constant(index.arguments[index.arguments.length - 1]);
        String relation = tree.text(index.arguments[1]);
        if (limit != null && isNumber(limit) && isNumber(value)) {
          int sign = Double.compare(value.doubleValue(), limit.doubleValue());
          return (sign > 0 && relation.contains(".GREATER"))
              || (sign < 0 && relation.contains(".LESS"));
        }
      }
    }
    return false;
  }

  private static boolean isNumber(Constant value) {
    return !(value instanceof StringConstant) && value.stringValue().matches("-?\\d.*");
  }

  /** Whether the test lets only single values through, as {@code n == 1} and {@code in} do. */
  private boolean fixesValue(MessageSend test, Slot slot) {
    return lambdas(test)
        .map(Retriggers::result)
        .anyMatch(
            body ->
                body instanceof MessageSend call
                    && Nodes.name(call).matches("equals?|areNullSafeEquals|eval")
                    && reads(call, slot));
  }

  /** Whether the value is computed from the attribute, so that each firing changes it anew. */
  private boolean steps(Expression whole, Slot slot, int depth) {
    Expression value = Nodes.uncast(whole);
    Expression defined = definition(value);
    Predicate<Expression> from = part -> isValueOf(part, slot, depth) || steps(part, slot, depth);
    if (defined != null) {
      return depth < definitions.size() && steps(defined, slot, depth + 1);
    } else if (value instanceof BinaryExpression sum) {
      return STEPS.contains((sum.bits & ASTNode.OperatorMASK) >> ASTNode.OperatorSHIFT)
          && (from.test(sum.left) || from.test(sum.right));
    } else if (value instanceof ConditionalExpression choice) {
      return steps(choice.valueIfTrue, slot, depth) || steps(choice.valueIfFalse, slot, depth);
    } else if (value instanceof MessageSend call) {
      Stream<Expression> parts =
          Stream.concat(Stream.of(call.receiver), Nodes.arguments(call).stream());
      return Nodes.name(call).matches("(add|subtract|multiply|divide|concat|plus|minus)\\w*")
          ? parts.anyMatch(from)
          : parts.anyMatch(part -> steps(part, slot, depth));
    }
    return false;
  }

  private boolean isValueOf(Expression whole, Slot slot, int depth) {
    Expression value = Nodes.uncast(whole);
    Expression defined = definition(value);
    if (defined != null) {
      return depth < definitions.size() && isValueOf(defined, slot, depth + 1);
    }
    return value instanceof MessageSend call
        && (slot.equals(slot(call, "get|is"))
            || (Nodes.name(call).endsWith("Value") && isValueOf(call.receiver, slot, depth)));
  }

  private boolean isWatched(Slot slot) {
    return conditions.stream().anyMatch(call -> slot.equals(slot(call, "get|is")))
        && conditions.stream()
            .filter(call -> Nodes.isDrools(call, "watch"))
            .filter(call -> slot.fact().equals(variable(DroolsVariables.pattern(call))))
            .flatMap(call -> Nodes.arguments(call).stream())
            .noneMatch(name -> tree.text(name).equals("\"!" + slot.attribute() + "\""));
  }

  /** With {@code modify} or {@code update}, Drools fires again too. */
  private boolean isAnnounced(VariableBinding fact) {
    return actions.stream()
        .anyMatch(
            call ->
                Nodes.name(call).equals("update")
                    && call.arguments != null
                    && fact.equals(fact(call.arguments[0])));
  }

  private boolean reads(ASTNode code, Slot slot) {
    return tree.callsIn(code).anyMatch(call -> slot.equals(slot(call, "get|is")));
  }

  private boolean calls(MessageSend test, String method) {
    return lambdas(test).flatMap(tree::callsIn).anyMatch(call -> Nodes.name(call).equals(method));
  }

  private @Nullable Slot written(MessageSend call) {
    if (Nodes.arguments(call).size() != 1) {
      return null;
    }
    return Nodes.name(call).matches("add|remove") && call.receiver instanceof MessageSend getter
        ? slot(getter, "get")
        : slot(call, "set|addTo|removeFrom");
  }

  private @Nullable Slot slot(MessageSend call, String prefixes) {
    String stem = Nodes.name(call).replaceFirst("^(" + prefixes + ")(?=\\P{Ll})", "");
    VariableBinding fact = fact(call.receiver);
    return fact == null
            || stem.equals(Nodes.name(call))
            || !Nodes.isA(call.receiver.resolvedType, "dev.tenet.TypedEntity")
        ? null
        : new Slot(
            fact, Objects.requireNonNullElse(ClassUtils.getter2property("get" + stem), stem));
  }

  private @Nullable VariableBinding fact(Expression parameter) {
    return variable(variables.get(Nodes.variable(parameter)));
  }

  private @Nullable Expression definition(Expression name) {
    VariableBinding bound = fact(name);
    VariableBinding variable = bound == null ? Nodes.variable(name) : bound;
    return variable == null ? null : definitions.get(variable);
  }

  private static @Nullable VariableBinding variable(@Nullable Expression name) {
    return name == null ? null : Nodes.variable(name);
  }

  private static Stream<LambdaExpression> lambdas(MessageSend call) {
    return Nodes.arguments(call).stream()
        .filter(LambdaExpression.class::isInstance)
        .map(LambdaExpression.class::cast);
  }

  private static Expression result(LambdaExpression lambda) {
    return lambda.body instanceof ReturnStatement exit
        ? exit.expression
        : lambda.body instanceof Expression body ? body : lambda;
  }
}
