package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.syntax.StatementNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Finds the type of each {@code let} variable: the narrowest that holds all that is assigned to it.
 * So a total can start as {@code 0}, a list as {@code []}, a map as <code>{}</code> and an object
 * as {@code null}.
 */
final class LocalTypes {
  /** A type widens only a few times, but each variable may wait for another. */
  private static final int MOST_ROUNDS = 8;

  private final IdentityHashMap<StatementNode.Let, Type> widened = new IdentityHashMap<>();
  private final Map<Variable, StatementNode.Let> declarations = new HashMap<>();
  private boolean changed;

  /** Runs {@code trial}, a check of the statements, until no variable needs a wider type. */
  static LocalTypes of(List<StatementNode> statements, Consumer<LocalTypes> trial) {
    LocalTypes types = new LocalTypes();
    types.changed = assignsVariable(statements, new HashSet<>());
    for (int round = 0; types.changed && round < MOST_ROUNDS; round++) {
      types.changed = false;
      trial.accept(types);
    }
    return types;
  }

  private static boolean assignsVariable(List<StatementNode> statements, Set<String> declared) {
    for (StatementNode statement : statements) {
      if (statement instanceof StatementNode.Let let) {
        declared.add(let.name().text());
      } else if (statement instanceof StatementNode.Assign assign
          ? (assign.target() instanceof Node.Index entry ? entry.target() : assign.target())
                  instanceof Node.Name name
              && declared.contains(name.text())
          : blocks(statement).stream().anyMatch(block -> assignsVariable(block, declared))) {
        return true;
      }
    }
    return false;
  }

  private static List<List<StatementNode>> blocks(StatementNode statement) {
    if (statement instanceof StatementNode.If n) {
      return List.of(n.then(), n.otherwise());
    } else if (statement instanceof StatementNode.Attempt n) {
      return List.of(n.body(), n.otherwise());
    } else if (statement instanceof StatementNode.For n) {
      return List.of(n.body());
    }
    return statement instanceof StatementNode.Manage n && n.block() != null
        ? List.of(n.block())
        : List.of();
  }

  Variable declare(StatementNode.Let let, Type first) {
    Variable variable =
        new Variable(let.name().text(), wider(first, widened.getOrDefault(let, first)));
    declarations.put(variable, let);
    return variable;
  }

  void noteAssigned(Variable variable, Type assigned) {
    StatementNode.Let let = declarations.get(variable);
    if (let != null) {
      Type known = wider(variable.type(), widened.getOrDefault(let, variable.type()));
      Type wanted = wider(known, assigned);
      if (!wanted.equals(known)) {
        widened.put(let, wanted);
        changed = true;
      }
    }
  }

  /** Only numbers and what says nothing yet widen; any other mismatch is a mistake to report. */
  private static Type wider(Type type, Type other) {
    if (type instanceof CollectionType a && other instanceof CollectionType b) {
      return new CollectionType(a.set(), wider(a.element(), b.element()));
    }
    MapType map = other.isMap() ? Types.asMap(type) : null;
    if (map != null) {
      boolean isEmpty = type instanceof StructType record && record.names().isEmpty();
      return new MapType(
          isEmpty ? ((MapType) other).key() : map.key(), wider(map.value(), other.itemOrSelf()));
    }
    boolean widens =
        type == Scalar.NULL
            ? other != Scalar.UNKNOWN
            : type.isNumber() && other.isNumber() && Types.widens(type, other);
    return widens ? other : type;
  }
}
