package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.Scripts;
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
    planner.planIndexes();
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

  private void planIndexes() {
    schema
        .classes()
        .forEach(
            type ->
                type.indexes()
                    .forEach(
                        columns ->
                            plan.add(new Ordering(type, null, columns, null, null), List.of())));
    for (View view : schema.views().values()) {
      Expr.Comprehension members =
          (Expr.Comprehension) new Scripts(schema, List.of()).members(view);
      Variable member = requireNonNull(members.clauses().get(0).variable());
      Expr where = members.clauses().get(1).value();
      // One that searches could make a single write visit every member.
      boolean local =
          Trees.flatten(where).stream()
              .noneMatch(
                  part ->
                      part instanceof Expr.Extent
                          || part instanceof Expr.Lookup
                          || (part instanceof Expr.Read read && !plan.isStored(read.field())));
      List<Condition> conditions = Condition.partsOf(where, true, false);
      if (local
          && !conditions.isEmpty()
          && plan.safety.cannotFail(where)
          && Effects.of(where).isEmpty()) {
        plan.add(
            new Ordering(
                view.of(),
                null,
                List.of(),
                null,
                new Rewriter(plan, Rewriter.Depth.MAINTAINED, member)
                    .materialize(member, Condition.all(conditions))),
            conditions.stream().map(condition -> condition.form(member)).toList());
      }
    }
  }

  private void planWatchedCode() {
    for (Derived derived : schema.declared(Derived.class)) {
      Formula formula = derived.formula();
      Rewriter rewriter =
          new Rewriter(
              plan,
              plan.isStored(derived.field()) ? Rewriter.Depth.MAINTAINED : Rewriter.Depth.WATCHED,
              formula.self());
      rewriter.aggregates = plan.isStored(derived.field());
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
        Rewriter rewriter = new Rewriter(plan, Rewriter.Depth.MAINTAINED, rule.self());
        // A separate test can fail, and then what it remembers is stale on both sides of a
        // threshold.
        if (rule instanceof Reaction trigger
            && trigger.body().on() == null
            && trigger.mode() != Coupling.SEPARATE) {
          rewriter.thresholds = new Thresholds(rewriter, trigger);
        }
        plan.replace(watched, rewriter.rewrite(watched));
        planCalls(watched);
      }
    }
  }

  private void planCalls(Expr watched) {
    for (Routine routine : SchemaExpressions.calls(watched)) {
      if (watchedRoutines.add(routine)) {
        for (Expr expr : Trees.expressions(routine)) {
          plan.replace(
              expr, new Rewriter(plan, Rewriter.Depth.WATCHED, routine.self()).rewrite(expr));
          planCalls(expr);
        }
      }
    }
  }

  private void planOtherCode() {
    for (Expr expr : SchemaExpressions.all(schema)) {
      if (plan.planned(expr) == expr) {
        plan.replace(expr, new Rewriter(plan, Rewriter.Depth.INDEXED, null).rewrite(expr));
      }
    }
  }
}
