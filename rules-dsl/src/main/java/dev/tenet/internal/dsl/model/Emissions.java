package dev.tenet.internal.dsl.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The messages that a schema's own statements emit. */
public final class Emissions {
  private Emissions() {}

  /**
   * The fields of each message, over all statements that emit it. A field is {@link Scalar#UNKNOWN}
   * where those disagree, and {@link Scalar#NULL} if none gives it a value.
   */
  public static Map<String, Map<String, Type>> of(SchemaModel schema) {
    return of(schema, Emissions::either);
  }

  /** The same, where {@code common} gives the type of a field that two statements have. */
  public static Map<String, Map<String, Type>> of(SchemaModel schema, BinaryOperator<Type> common) {
    Map<String, Map<String, Type>> messages = new LinkedHashMap<>();
    for (Stmt statement : Trees.flatten(statements(schema))) {
      if (statement instanceof Stmt.Emit emit) {
        Map<String, Type> fields =
            messages.computeIfAbsent(emit.name(), name -> new LinkedHashMap<>());
        StructType record = (StructType) emit.fields().type();
        for (int i = 0; i < record.names().size(); i++) {
          fields.merge(record.names().get(i), record.types().get(i), common);
        }
      }
    }
    return messages;
  }

  private static List<Stmt> statements(SchemaModel schema) {
    return Stream.of(
            schema.declared(Routine.class).stream().map(method -> method.body().statements()),
            schema.declared(Constraint.class).stream().map(rule -> rule.body().repair()),
            schema.declared(Reaction.class).stream()
                .map(Reaction::body)
                .flatMap(body -> Stream.of(body.action(), body.timeout(), body.compensation())))
        .flatMap(blocks -> blocks)
        .filter(Objects::nonNull)
        .flatMap(List::stream)
        .toList();
  }

  private static Type either(Type one, Type other) {
    if (one.equals(other) || other == Scalar.NULL) {
      return one;
    }
    if (one.isObject() && other.isObject()) {
      return Scalar.OBJECT;
    }
    return one == Scalar.NULL ? other : Scalar.UNKNOWN;
  }
}
