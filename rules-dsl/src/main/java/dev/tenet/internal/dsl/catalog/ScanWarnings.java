package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.plan.Planner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of expressions that make a write cost as much as a class or a collection is large. */
final class ScanWarnings {
  private static final String HINT =
      "narrow it with an equality, such as 'x.owner == self', or follow a reference";

  private static final Catchment UNWATCHED = new Catchment(List.of(), null);

  private final Plan plan;
  private final Catchments catchments;
  private final List<Warning> warnings = new ArrayList<>();

  private ScanWarnings(Plan plan, Catchments catchments) {
    this.plan = plan;
    this.catchments = catchments;
  }

  static List<Warning> find(Plan plan, Catchments catchments) {
    ScanWarnings scans = new ScanWarnings(plan, catchments);
    for (Derivation derivation : plan.derivations()) {
      if (derivation.declared() != null && plan.isStored(derivation.field())) {
        scans.check(derivation.declared(), derivation.formula().value(), catchments.of(derivation));
      }
    }
    for (Rule rule : plan.schema().rules()) {
      Expr watched = Planner.watched(rule);
      if (watched != null) {
        scans.check(rule, plan.planned(watched), catchments.of(rule));
      } else if (rule instanceof Reaction reaction && reaction.body().when() != null) {
        scans.check(rule, plan.planned(reaction.body().when()), UNWATCHED);
      }
    }
    for (Routine routine : plan.schema().declared(Routine.class)) {
      Check requires = routine.body().requires();
      if (requires != null) {
        scans.check(routine, plan.planned(requires.condition()), UNWATCHED);
      }
    }
    for (Attribute attribute : plan.schema().declared(Attribute.class)) {
      Formula initial = attribute.options().initial();
      if (initial != null) {
        scans.check(attribute, plan.planned(initial.value()), UNWATCHED);
      }
    }
    return scans.warnings;
  }

  private void check(Member member, Expr planned, Catchment own) {
    List<Catchment> involved = new ArrayList<>(List.of(own));
    List<Expr> parts = parts(planned, involved);
    Map<ClassDef, Integer> walks = new LinkedHashMap<>();

    Set<ClassDef> wholes = new LinkedHashSet<>();
    Set<ClassDef> untraced = new LinkedHashSet<>();
    Set<Expr> hoisted = hoistedToRoot(parts);
    for (Expr part : parts) {
      Set<ClassDef> heard = hoisted.contains(part) ? new HashSet<>() : wholes;

      Expr.Search search =
          part instanceof Expr.RangeFold fold
              ? fold.search()
              : part instanceof Expr.Search found ? found : null;
      if (part instanceof Expr.Extent extent) {
        walks.merge(extent.of(), 1, Integer::sum);
      } else if (part instanceof Expr.Apply apply
          && GroupWarnings.AT_ONCE.contains(apply.op())
          && apply.argument(apply.op() == Op.IN ? 1 : 0) instanceof Expr.Extent extent) {
        walks.merge(extent.of(), -1, Integer::sum);
        if (apply.op() == Op.COUNT) {
          heard.add(extent.of());
        }
      } else if (search != null
          && search.source() instanceof Expr.Extent extent
          && !plan.wideSearches().contains(search)) {
        walks.merge(extent.of(), -1, Integer::sum);
        if (search.reversal() == null) {
          (Trees.freeVariables(search).isEmpty() ? heard : untraced).add(extent.of());
        }
      } else if (part instanceof Expr.Tally tally
          && tally.aggregate().source() == Aggregate.Source.EXTENT) {
        heard.add(requireNonNull(tally.aggregate().member()));
      } else if (part instanceof Expr.Matching equal
          && equal.anchor() != null
          && equal.anchor().holder() instanceof Expr.Root) {
        heard.add(equal.of());
      }
    }
    ClassDef owner = member.owner();
    Stream<Warning> walked =
        walks.keySet().stream()
            .filter(type -> walks.getOrDefault(type, 0) > 0)
            .map(
                type ->
                    Warning.of(
                        member,
                        member + " must scan every " + type + " on each write that concerns it",
                        HINT));
    involved.stream()
        .flatMap(catchment -> catchment.watches().stream())
        .filter(
            watch ->
                watch.field() != null
                    && watch.searched()
                    && watch.reach().allWays(Way.Member.class::isInstance).contains(Way.End.ALL))
        .forEach(watch -> untraced.add(watch.type()));
    Stream<Warning> lost =
        untraced.stream()
            .filter(type -> !owner.isRoot() && !own.watches().isEmpty())
            .map(
                type ->
                    Warning.of(
                        member,
                        member
                            + " must scan every "
                            + owner
                            + " on each write to a "
                            + type
                            + " that it might look up",
                        "look up by an attribute, a derived attribute or a parameter, rather than by a computed value"));
    Stream<Warning> shared =
        wholes.stream()
            .filter(type -> !own.watches().isEmpty() && type.overlaps(owner))
            .map(
                type ->
                    Warning.of(
                        member,
                        member
                            + " must scan every "
                            + owner
                            + " on each write that changes its aggregate of all "
                            + type
                            + " objects",
                        member instanceof Derived
                            ? "give it 'stored: false', or " + HINT
                            : "state it once, at the top level of the schema, or " + HINT));
    Stream.of(
            walked, lost, shared, new GroupWarnings(plan, catchments, member).find(parts, involved))
        .flatMap(found -> found)
        .findFirst()
        .ifPresent(warnings::add);
  }

  /**
   * The parts of an expression, of the routines that it calls, and of the fields that have no
   * warning of their own.
   */
  private List<Expr> parts(Expr planned, List<Catchment> involved) {
    List<Expr> parts = new ArrayList<>(Trees.flatten(planned));
    Set<Object> seen = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      Expr part = parts.get(i);
      for (Routine routine :
          part instanceof Expr.Call call ? call.routine().implementations() : List.<Routine>of()) {
        if (seen.add(routine)) {
          Trees.expressions(routine)
              .forEach(expr -> parts.addAll(Trees.flatten(plan.planned(expr))));
        }
      }
      for (Field field : fieldsRead(part)) {
        boolean silent =
            (field.kind() == Field.Kind.HIDDEN || !plan.isStored(field)) && seen.add(field);
        for (Derivation derivation : silent ? plan.derivations() : List.<Derivation>of()) {
          if (derivation.field() == field) {
            parts.addAll(Trees.flatten(derivation.formula().value()));
            if (plan.isStored(field)) {
              involved.add(catchments.of(derivation));
            }
          }
        }
      }
    }
    return parts;
  }

  /** The parts of tests that are kept once for all objects, which hear only when one turns. */
  private Set<Expr> hoistedToRoot(List<Expr> parts) {
    Set<Expr> hoisted = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Expr part : parts) {
      if (part instanceof Expr.Read read
          && read.target() instanceof Expr.Root
          && read.type() == Scalar.BOOL) {
        plan.derivations().stream()
            .filter(derivation -> derivation.field() == read.field() && plan.isStored(read.field()))
            .forEach(
                derivation ->
                    hoisted.addAll(parts(derivation.formula().value(), new ArrayList<>())));
      }
    }
    return hoisted;
  }

  private static List<Field> fieldsRead(Expr part) {
    return part instanceof Expr.RangeFold fold
        ? fold.range().index().fields()
        : part instanceof Expr.Read read
            ? List.of(read.field())
            : part instanceof Expr.Unique unique
                ? unique.fields()
                : part instanceof Expr.Tally tally
                    ? Stream.ofNullable(tally.aggregate().term()).toList()
                    : List.of();
  }
}
