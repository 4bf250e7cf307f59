package dev.tenet.internal.engine.drl.review;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jdt.internal.compiler.ast.Argument;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.LambdaExpression;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.lookup.VariableBinding;
import org.jspecify.annotations.Nullable;

/** How Drools' generated calls pass the variables of a rule to their lambdas. */
final class DroolsVariables {
  static final String TYPE = "org.drools.model.Variable";

  private DroolsVariables() {}

  static List<Expression> among(MessageSend call) {
    return Nodes.arguments(call).stream()
        .filter(argument -> Nodes.isA(argument.resolvedType, TYPE))
        .toList();
  }

  /** The variable of the pattern that a call adds to. */
  static @Nullable Expression pattern(MessageSend call) {
    MessageSend first = Nodes.first(call);
    return Nodes.isDrools(first, "pattern") ? first.arguments[0] : null;
  }

  /** The variable that each parameter of the call's lambdas stands for. */
  static Map<VariableBinding, Expression> parameters(MessageSend call) {
    Map<VariableBinding, Expression> passed = new HashMap<>();
    Expression fact = pattern(call);
    for (Expression argument : Nodes.arguments(call)) {
      if (argument instanceof LambdaExpression lambda) {
        List<Expression> variables =
            new ArrayList<>(
                among(
                    Nodes.isDrools(call, "execute") && call.receiver instanceof MessageSend on
                        ? on
                        : call));
        if (Nodes.isDrools(call, "groupBy") && !variables.isEmpty()) {
          variables.remove(variables.size() - 1);
        }
        Argument[] parameters = lambda.arguments();
        for (int i = parameters.length - 1; i >= 0; i--) {
          if (fact != null && new String(parameters[i].name).equals("_this")) {
            passed.put(parameters[i].binding, fact);
          } else if (!variables.isEmpty()) {
            passed.put(parameters[i].binding, variables.remove(variables.size() - 1));
          }
        }
      }
    }
    return passed;
  }
}
