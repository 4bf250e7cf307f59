package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Decides which derived attributes are computed on read. One with {@code stored: false} is stored
 * all the same if its earlier value is needed, if it is indexed, or if it uses itself and so could
 * overflow the stack. With DRL all are stored, since Drools must hear of each change.
 */
final class StorageChoice {
  private final SchemaModel schema;
  private final List<Derived> derived;

  StorageChoice(SchemaModel schema) {
    this.schema = schema;
    this.derived = schema.declared(Derived.class);
  }

  Set<Field> computedOnRead() {
    if (schema.usesDrl()) {
      return Set.of();
    }
    Set<Field> fields = new HashSet<>();
    derived.stream().filter(d -> !d.stored()).forEach(d -> fields.add(d.field()));
    derived.stream().filter(Derived::stored).forEach(d -> fields.remove(d.field()));
    schema
        .classes()
        .forEach(type -> type.indexes().forEach(columns -> columns.forEach(fields::remove)));
    for (Expr whole : SchemaExpressions.all(schema)) {
      for (Expr expr : Trees.flatten(whole)) {
        if (expr instanceof Expr.Old old) {
          fields.remove(old.field());
        } else if (expr instanceof Expr.Unique unique) {
          unique.fields().forEach(fields::remove);
        }
      }
    }
    for (Reaction reaction : schema.declared(Reaction.class)) {
      for (EventPattern.Single event :
          reaction.body().on() == null
              ? List.<EventPattern.Single>of()
              : reaction.body().on().singles()) {
        if (event.kind() != EventKind.READ && event.member() instanceof Property property) {
          fields.remove(property.field());
        }
      }
    }
    fields.removeIf(field -> uses(field, field, new HashSet<>()));
    return fields;
  }

  private boolean uses(Field user, Field wanted, Set<Field> seen) {
    return derived.stream()
        .filter(d -> d.field() == user)
        .flatMap(d -> SchemaExpressions.reachable(d.formula().value()).stream())
        .anyMatch(
            expr ->
                expr instanceof Expr.Read read
                    && read.field().isDerived()
                    && (read.field() == wanted
                        || (seen.add(read.field()) && uses(read.field(), wanted, seen))));
  }
}
