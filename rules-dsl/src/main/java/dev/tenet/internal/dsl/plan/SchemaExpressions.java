package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.TaskSpec;
import dev.tenet.internal.dsl.model.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the expressions of a schema. */
public final class SchemaExpressions {
  private SchemaExpressions() {}

  /** Every whole expression, but for derived attributes. */
  public static List<Expr> all(SchemaModel schema) {
    List<@Nullable Expr> all = new ArrayList<>();
    schema.declared(Routine.class).forEach(routine -> all.addAll(Trees.expressions(routine)));
    for (Attribute attribute : schema.declared(Attribute.class)) {
      Formula initial = attribute.options().initial();
      all.add(initial == null ? null : initial.value());
    }
    for (Constraint constraint : schema.declared(Constraint.class)) {
      Constraint.Body body = constraint.body();
      all.add(body.check().condition());
      all.addAll(body.message());
      all.addAll(Trees.expressions(Objects.requireNonNullElse(body.repair(), List.<Stmt>of())));
    }
    for (Reaction reaction : schema.declared(Reaction.class)) {
      Reaction.Body body = reaction.body();
      all.addAll(Arrays.asList(body.when(), body.within()));
      if (reaction.isTask()) {
        TaskSpec.Code code = reaction.task().code().get();
        all.addAll(Arrays.asList(code.lane(), code.priority()));
      }
      Stream.of(body.action(), body.timeout(), body.compensation())
          .filter(Objects::nonNull)
          .forEach(block -> all.addAll(Trees.expressions(block)));
      Stream.ofNullable(body.on())
          .flatMap(on -> on.singles().stream())
          .forEach(single -> all.add(single.filter()));
    }
    for (ClassDef type : schema.classes()) {
      Design design = type.design();
      for (DesignEntry entry :
          design == null ? List.<DesignEntry>of() : design.entries().values()) {
        all.addAll(entry.source().expressions());
        entry.conditions().forEach(condition -> all.add(condition.check().condition()));
      }
    }
    return all.stream().filter(Objects::nonNull).toList();
  }

  /** Every statement, nested ones too. */
  public static List<Stmt> statements(SchemaModel schema) {
    List<@Nullable List<Stmt>> blocks = new ArrayList<>();
    schema.declared(Routine.class).forEach(routine -> blocks.add(routine.body().statements()));
    schema.declared(Constraint.class).forEach(constraint -> blocks.add(constraint.body().repair()));
    for (Reaction reaction : schema.declared(Reaction.class)) {
      Reaction.Body body = reaction.body();
      blocks.addAll(Arrays.asList(body.action(), body.timeout(), body.compensation()));
    }
    return blocks.stream()
        .filter(Objects::nonNull)
        .flatMap(block -> Trees.flatten(block).stream())
        .toList();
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
