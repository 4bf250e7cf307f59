package dev.tenet.internal.engine.drl.review;

import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.jdt.internal.compiler.ast.ASTNode;
import org.eclipse.jdt.internal.compiler.ast.CaseStatement;
import org.eclipse.jdt.internal.compiler.ast.EqualExpression;
import org.eclipse.jdt.internal.compiler.ast.Expression;
import org.eclipse.jdt.internal.compiler.ast.MessageSend;
import org.eclipse.jdt.internal.compiler.ast.SwitchStatement;

/**
 * Warns where the value of an enum is compared with a text that it can never be. Drools reads
 * {@code level == "HIGH"} as the constant of a Java enum, but here the value is {@code "high"}.
 */
final class StrayTexts {
  private static final Set<String> COMPARING =
      Set.of("equals", "areNullSafeEquals", "compareTo", "contains", "indexOf", "lastIndexOf");

  private final Tree tree;
  private final EnumFlow flow;

  StrayTexts(Tree tree, EnumFlow flow) {
    this.tree = tree;
    this.flow = flow;
  }

  void warn() {
    tree.all(EqualExpression.class).forEach(test -> check(test, List.of(test.left, test.right)));
    tree.all(MessageSend.class).forEach(call -> check(call, compared(call)));
    for (SwitchStatement choice : tree.all(SwitchStatement.class).toList()) {
      List<Expression> compared = new ArrayList<>(List.of(choice.expression));
      Stream.ofNullable(choice.statements)
          .flatMap(Stream::of)
          .filter(CaseStatement.class::isInstance)
          .flatMap(label -> Stream.of(((CaseStatement) label).constantExpressions))
          .forEach(compared::add);
      check(choice, compared);
    }
  }

  private List<Expression> compared(MessageSend call) {
    String name = Nodes.name(call);
    List<Expression> arguments = Nodes.arguments(call);
    if (Nodes.isDrools(call, "eval") && !arguments.isEmpty()) {
      String operator = tree.text(arguments.get(0));
      return operator.matches(".*\\b(In|MemberOf)Operator\\b.*")
              || (operator.matches(".*\\b(Contains|Excludes)Operator\\b.*")
                  && Nodes.isA(arguments.get(1).resolvedType, Nodes.COLLECTION))
          ? arguments.subList(1, arguments.size())
          : List.of();
    }
    boolean searchesText =
        Nodes.owner(call.binding).equals(Nodes.STRING) && !name.matches("equals|compareTo");
    if (searchesText || !(COMPARING.contains(name) || Orderings.OPERATORS.contains(name))) {
      return List.of();
    }
    return call.binding.isStatic()
        ? arguments
        : Stream.concat(Stream.of(call.receiver), arguments.stream()).toList();
  }

  private void check(ASTNode at, List<Expression> compared) {
    List<Origins> sides = compared.stream().map(flow::of).toList();
    EnumType type =
        sides.stream().map(Origins::only).filter(Objects::nonNull).findFirst().orElse(null);
    if (type != null) {
      sides.stream()
          .filter(side -> side.enums().isEmpty())
          .flatMap(side -> side.literals().stream())
          .filter(text -> !type.values().contains(text))
          .forEach(
              text ->
                  tree.warn(
                      at,
                      '"' + text + '"',
                      "\"" + text + "\" is not a value of " + type,
                      Objects.requireNonNullElse(
                          Suggestions.hint(text, type.values()),
                          "its values are " + String.join(", ", type.values()))));
    }
  }
}
