package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes the plan of a schema. */
public final class Planner {
  private final SchemaModel schema;
  private final Plan plan;
  private final Set<Routine> watchedRoutines = new HashSet<>();

  private Planner(SchemaModel schema) {
    this.schema = schema;
    this.plan = new Plan(schema, new StorageChoice(schema).computedOnRead());
  }

  public static Plan plan(SchemaModel schema) {
    Planner planner = new Planner(schema);
    planner.planWatchedCode();
    planner.planOtherCode();
    return planner.plan;
  }

  /** The expression whose changes a rule follows, if it has one. */
  public static @Nullable Expr watched(Rule rule) {
    if (rule instanceof Reaction reaction) {
      EventPattern.Single event = reaction.singleEvent();
      return reaction.body().on() == null
          ? reaction.body().when()
          : event == null ? null : event.time();
    }
    return rule instanceof Constraint constraint ? constraint.body().check().condition() : null;
  }

  private void planWatchedCode() {
    for (Derived derived : schema.declared(Derived.class)) {
      Formula formula = derived.formula();
      Rewriter rewriter =
          new Rewriter(
              plan,
              plan.isStored(derived.field()) ? Rewriter.Depth.MAINTAINED : Rewriter.Depth.WATCHED,
              List.of(formula.self()));
      plan.derivations()
          .add(
              new Derivation(
                  derived.owner(),
                  derived.field(),
                  rewriter.formula(formula.self(), formula.value()),
                  derived));
      planCalls(formula.value());
    }
    for (Rule rule : schema.rules()) {
      Expr watched = watched(rule);
      if (watched != null) {
        plan.replace(
            watched,
            new Rewriter(plan, Rewriter.Depth.MAINTAINED, List.of(rule.self())).rewrite(watched));
        planCalls(watched);
      }
    }
  }

  private void planCalls(Expr watched) {
    for (Routine routine : SchemaExpressions.calls(watched)) {
      if (watchedRoutines.add(routine)) {
        for (Expr expr : Trees.expressions(routine)) {
          plan.replace(
              expr,
              new Rewriter(plan, Rewriter.Depth.WATCHED, List.of(routine.self())).rewrite(expr));
          planCalls(expr);
        }
      }
    }
  }

  private void planOtherCode() {
    for (Expr expr : SchemaExpressions.all(schema)) {
      if (plan.planned(expr) == expr) {
        plan.replace(expr, new Rewriter(plan, Rewriter.Depth.INDEXED, List.of()).rewrite(expr));
      }
    }
  }
}
