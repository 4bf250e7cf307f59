package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The reads that raise an event inside the methods that the application calls. */
record MethodReads(Set<Field> fields) {
  static MethodReads of(SchemaModel schema) {
    Set<Field> fields = new HashSet<>();
    for (Reaction rule : schema.declared(Reaction.class)) {
      for (EventPattern.Single event : rule.events()) {
        if (event.inMethods() && event.member() instanceof Property property) {
          fields.add(property.field());
        }
      }
    }
    return new MethodReads(fields);
  }

  boolean areIn(Routine routine) {
    return !fields.isEmpty() && Trees.expressions(routine).stream().anyMatch(this::areIn);
  }

  /** Whether the expression, or something that it calls, has one. */
  boolean areIn(Expr expr) {
    return SchemaExpressions.reachable(expr).stream()
        .anyMatch(
            part ->
                (part instanceof Expr.Read read && fields.contains(read.field()))
                    || (part instanceof Expr.Old old && fields.contains(old.field())));
  }

  /**
   * A copy in which they raise their events. An assignment such as {@code +=} must build on the
   * true value. Its read of that is not in the text, and shares the very node of its target.
   */
  @SuppressWarnings("ReferenceEquality")
  Expr raising(Expr expr, Stmt.@Nullable Write assignment) {
    if (expr instanceof Expr.Read read && fields.contains(read.field())) {
      return assignment != null
              && read.target() == assignment.target()
              && read.field() == assignment.field()
          ? read
          : new Expr.Read(raising(read.target(), assignment), read.field(), true);
    }
    return Trees.mapChildren(expr, child -> raising(child, assignment));
  }
}
