package dev.tenet.internal.dsl.catchment;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The changes that affect one expression. */
public record Catchment(List<Watch> watches, @Nullable Pairing pairing) {
  /**
   * Analyses a planned expression about {@code self}, and perhaps a trigger's arguments.
   *
   * @param undisturbed the values for which to look for a pairing
   */
  public static Catchment of(
      Plan plan, Expr expr, Variable self, List<Variable> arguments, List<Object> undisturbed) {
    Pairing pairing = Pairing.find(expr, undisturbed);
    return new Catchment(
        new CatchmentAnalysis(plan, self, arguments, pairing == null ? null : pairing.member())
            .watches(expr),
        pairing);
  }

  /**
   * What a rule watches, as {@code Class.attribute} or, for creation and deletion, {@code Class}.
   */
  public static List<String> describe(Rule rule) {
    Set<String> names = new LinkedHashSet<>();
    if (rule instanceof Reaction reaction && reaction.body().on() != null) {
      reaction.body().on().singles().stream()
          .filter(event -> !event.kind().isTimed() && !event.kind().isOfTransaction())
          .forEach(
              event ->
                  names.add(
                      event.member() != null
                          ? event.member().fullName()
                          : event.message() != null
                              ? event.type().qualify(event.message())
                              : event.type().name()));
    }
    if (rule instanceof Reaction reaction) {
      reaction
          .drlReads()
          .forEach(
              read ->
                  names.add(
                      read.property() == null ? read.type().name() : read.property().fullName()));
    }
    Expr watched = Planner.watched(rule);
    for (Expr expr : watched == null ? List.<Expr>of() : SchemaExpressions.reachable(watched)) {
      if (expr instanceof Expr.Read read) {
        names.add(name(read.target().type(), read.field()));
      } else if (expr instanceof Expr.Old old) {
        names.add(name(old.target().type(), old.field()));
      } else if (expr instanceof Expr.Extent extent) {
        names.add(extent.of().name());
      } else if (expr instanceof Expr.Lookup lookup) {
        names.add(lookup.type().name());
        lookup.key().fields().forEach(field -> names.add(name(lookup.type(), field)));
      } else if (expr instanceof Expr.Unique unique) {
        unique.fields().forEach(field -> names.add(name(unique.among(), field)));
      }
    }
    return List.copyOf(names);
  }

  private static String name(Type owner, Field field) {
    return requireNonNull(((ClassDef) owner).member(field.name())).fullName();
  }
}
