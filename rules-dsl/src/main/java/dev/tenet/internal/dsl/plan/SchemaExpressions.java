package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.Code;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Lists the expressions of a schema. */
public final class SchemaExpressions {
  private SchemaExpressions() {}

  /** Every whole expression, but for derived attributes. */
  public static List<Expr> all(SchemaModel schema) {
    return Stream.concat(
            members(schema).map(Code::expressions), schema.classes().stream().map(Code::design))
        .flatMap(List::stream)
        .toList();
  }

  /** Every statement, nested ones too. */
  public static List<Stmt> statements(SchemaModel schema) {
    return members(schema)
        .flatMap(member -> Code.blocks(member).stream())
        .flatMap(block -> Trees.flatten(block).stream())
        .toList();
  }

  private static Stream<Member> members(SchemaModel schema) {
    return Stream.of(Routine.class, Attribute.class, Constraint.class, Reaction.class)
        .flatMap(kind -> schema.declared(kind).stream());
  }

  /** The routines that the expression may call directly. */
  static List<Routine> calls(Expr expr) {
    return Trees.flatten(expr).stream()
        .filter(Expr.Call.class::isInstance)
        .flatMap(call -> ((Expr.Call) call).routine().implementations().stream())
        .toList();
  }

  /** Every part of the expression and of the routines that it may call, however indirectly. */
  public static List<Expr> reachable(Expr expr) {
    List<Expr> wholes = new ArrayList<>(List.of(expr));
    Set<Routine> seen = new HashSet<>();
    for (int i = 0; i < wholes.size(); i++) {
      calls(wholes.get(i)).stream()
          .filter(seen::add)
          .forEach(routine -> wholes.addAll(Trees.expressions(routine)));
    }
    return wholes.stream().flatMap(whole -> Trees.flatten(whole).stream()).toList();
  }
}
