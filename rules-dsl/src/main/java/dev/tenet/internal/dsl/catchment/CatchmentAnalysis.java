package dev.tenet.internal.dsl.catchment;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Access;
import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Reversal;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the flow of objects through one expression, and notes each read.
 *
 * <p>Walking back over the present state finds every affected subject: of the changed places that a
 * subject read, the one it read first is still reached by an unchanged path.
 */
final class CatchmentAnalysis {
  private final Plan plan;
  private final SearchOrigins origins;
  private final @Nullable Variable paired;
  private final Map<Variable, Reach> variables = new HashMap<>();
  private final Map<Object, Reach> results = new HashMap<>();
  private final Map<Step, Reach> steps = new HashMap<>();
  private final Set<Watch> watches = new LinkedHashSet<>();
  private final Reach everything = new Reach(Way.End.ALL);
  private final Reach nothing = new Reach();

  private record Step(Reach from, Field field, boolean old) {}

  CatchmentAnalysis(Plan plan, Variable self, List<Variable> arguments, @Nullable Variable paired) {
    this.plan = plan;
    this.paired = paired;
    origins = new SearchOrigins(plan, self, arguments);
    variables.put(self, new Reach(Way.End.SELF));
    arguments.forEach(argument -> variables.put(argument, new Reach(Way.End.ARGUMENT)));
  }

  List<Watch> watches(Expr expr) {
    visit(expr);
    origins.resolve();
    return List.copyOf(watches);
  }

  /** Notes the expression's reads, and gives the objects that its value may contain. */
  private Reach visit(Expr expr) {
    Reach reach = objectsOf(expr);
    origins.gives(expr, reach);
    return reach;
  }

  private Reach objectsOf(Expr expr) {
    if (expr instanceof Expr.Local e) {
      return variable(e.variable());
    } else if (expr instanceof Expr.Read e) {
      return read(visit(e.target()), (ClassDef) e.target().type(), e.field(), false);
    } else if (expr instanceof Expr.Old e) {
      return read(visit(e.target()), (ClassDef) e.target().type(), e.field(), true);
    } else if (expr instanceof Expr.Root) {
      return everything;
    } else if (expr instanceof Expr.Extent e) {
      return found(e.of(), List.of(), everything);
    } else if (expr instanceof Expr.Lookup e) {
      e.values().forEach(this::visit);
      return found(
          e.type(), e.key().fields(), back(e.anchor(), e.key().fields(), e.values(), false));
    } else if (expr instanceof Expr.Matching e) {
      return found(e.of(), List.of(e.field()), back(e));
    } else if (expr instanceof Expr.Unique e) {
      e.fields().forEach(field -> visit(new Expr.Read(e.target(), field)));
      return found(
          e.among(),
          e.fields(),
          back(new Expr.Anchor(e.target(), e.fields()), e.fields(), List.of(), false));
    } else if (expr instanceof Expr.Search e) {
      return search(e, false, false);
    } else if (expr instanceof Expr.RangeFold e) {
      Reach members = search(e.search(), false, e.op() != Op.LIST);
      Field term = e.range().index().measure();
      return term == null ? members : read(members, e.range().index().of(), term, false);
    } else if (expr instanceof Expr.Membership e) {
      visit(e.item());
      Reach owners = visit(e.collection().target());
      Way.Join askers =
          new Way.Join(
              List.of(),
              (ClassDef) e.anchor().holder().type(),
              e.anchor().fields(),
              true,
              visit(e.anchor().holder()));
      watches.add(
          new Watch(
              (ClassDef) e.collection().target().type(),
              e.collection().field(),
              new Reach(new Way.Asking(askers)),
              false));
      return e.op() == Op.ENTRY ? held(owners, e.collection().field(), false) : nothing;
    } else if (expr instanceof Expr.Apply e
        && (e.op() == Op.ENTRY || e.op() == Op.HAS_KEY)
        && e.argument(0) instanceof Expr.Read map
        && !map.field().isDerived()
        && e.argument(1) instanceof Expr.Constant key) {
      Reach owners = visit(map.target());
      watches.add(
          new Watch(
              (ClassDef) map.target().type(),
              map.field(),
              new Reach(new Way.Keyed(key.value(), owners)),
              false));
      return e.op() == Op.ENTRY ? held(owners, map.field(), false) : nothing;
    } else if (expr instanceof Expr.Threshold e) {
      Variable holder = ((Expr.Local) e.moving().target()).variable();
      watches.add(
          new Watch(
              (ClassDef) holder.type(),
              e.moving().field(),
              new Reach(
                  new Way.Crossing(
                      e.parameter(),
                      variable(holder).ways().contains(Way.End.ARGUMENT) ? holder : null)),
              false));
      return nothing;
    } else if (expr instanceof Expr.Tally e) {
      tally(visit(e.holder()), e.aggregate());
      return nothing;
    } else if (expr instanceof Expr.Let e) {
      flow(visit(e.value()), variable(e.variable()));
      origins.takes(e.variable(), e.value());
      return visit(e.body());
    } else if (expr instanceof Expr.Call e) {
      return call(e);
    } else if (expr instanceof Expr.Comprehension e) {
      for (Expr.Clause clause : e.clauses()) {
        Reach source =
            paired != null && clause.variable() == paired
                ? members(clause.value())
                : visit(clause.value());
        if (clause.variable() != null) {
          flow(source, variable(clause.variable()));
        }
      }
      e.sortKeys().forEach(key -> visit(key.key()));
      return visit(e.element());
    }
    Reach result = new Reach();
    Trees.children(expr).forEach(child -> flow(visit(child), result));
    if (expr instanceof Expr.Apply apply && apply.op() == Op.TEXT) {
      label(apply.argument(0), result);
    }
    return expr.type().holdsObjects() ? result : nothing;
  }

  /** The text of an object shows its key. */
  private void label(Expr value, Reach objects) {
    value.type().referencedClasses().stream()
        .flatMap(type -> type.descendants().stream())
        .filter(type -> type.key() != null)
        .forEach(
            type ->
                requireNonNull(type.key())
                    .fields()
                    .forEach(field -> watches.add(new Watch(type, field, objects, false))));
  }

  private Reach read(Reach objects, ClassDef type, Field field, boolean old) {
    if (!plan.isStored(field)) {
      Reach result = new Reach();
      for (Derivation derivation : plan.derivations()) {
        if (derivation.field() == field) {
          flow(objects, variable(derivation.formula().self()));
          flow(
              once(
                  derivation.formula().self(),
                  value -> flow(visit(derivation.formula().value()), value)),
              result);
        }
      }
      return result;
    }
    watches.add(new Watch(type, field, objects, false));
    return held(objects, field, old);
  }

  /** The objects that a field of these objects holds. */
  private Reach held(Reach objects, Field field, boolean old) {
    return !field.type().holdsObjects()
        ? nothing
        : steps.computeIfAbsent(
            new Step(objects, field, old), step -> new Reach(new Way.Holders(field, old, objects)));
  }

  /** Objects of a class that are found by some of their fields. */
  private Reach found(ClassDef type, List<Field> fields, Reach reach) {
    watches.add(new Watch(type, null, reach, true));
    fields.forEach(field -> watches.add(new Watch(type, field, reach, true)));
    return reach;
  }

  /** Visits the group of a pairing, so that a member that comes or goes is known as one too. */
  private Reach members(Expr group) {
    if (group instanceof Expr.Search search) {
      return search(search, true, false);
    } else if (group instanceof Expr.Extent extent) {
      return found(extent.of(), List.of(), new Reach(new Way.Member(everything)));
    } else if (group instanceof Expr.Matching search) {
      return found(search.of(), List.of(search.field()), new Reach(new Way.Member(back(search))));
    } else if (group instanceof Expr.Read read && !read.field().isDerived()) {
      Reach holders = visit(read.target());
      watches.add(
          new Watch(
              (ClassDef) read.target().type(),
              read.field(),
              new Reach(new Way.Element(holders)),
              false));
      return new Reach(new Way.Member(new Reach(new Way.Holders(read.field(), false, holders))));
    }
    return new Reach(new Way.Member(visit(group)));
  }

  /**
   * {@code totals} says that the range is only added up, so that a member's place within it does
   * not matter.
   */
  private Reach search(Expr.Search search, boolean isPaired, boolean totals) {
    Access.Ranged access = (Access.Ranged) search.options().get(0);

    Ordering index = access.index();
    Reversal reversal = search.reversal();
    List<Field> placing = reversal == null ? List.of() : reversal.memberFields();
    Reach members;
    if (reversal == null) {
      members = isPaired ? members(search.source()) : visit(search.source());
    } else {
      Reach seekers = variable(reversal.seeker());
      Reach range = new Reach(new Way.Range(reversal, false, seekers));
      Field bound =
          totals
                  && reversal.bounds().size() == 1
                  && placing.size() > reversal.equal() - index.owners()
              ? reversal.bounds().get(0).value()
              : null;
      members =
          found(
              index.of(),
              placing.stream().filter(field -> field != bound).toList(),
              isPaired ? new Reach(new Way.Member(range)) : range);
      if (bound != null) {
        watches.add(
            new Watch(index.of(), bound, new Reach(new Way.Range(reversal, true, seekers)), false));
      }
      if (index.elementsOf() != null) {
        watches.add(
            new Watch(
                (ClassDef) ((Expr.Read) search.source()).target().type(),
                index.elementsOf(),
                new Reach(new Way.Moved(range)),
                false));
      }
    }
    index.fields().stream()
        .filter(field -> !placing.contains(field))
        .forEach(field -> read(members, index.of(), field, false));
    access.values().forEach(this::visit);
    return members;
  }

  private Reach back(Expr.Matching search) {
    visit(search.value());
    return back(search.anchor(), List.of(search.field()), List.of(search.value()), true);
  }

  private Reach back(
      Expr.@Nullable Anchor anchor, List<Field> fields, List<Expr> values, boolean nullsMatch) {
    if (anchor == null) {
      return origins.search(fields, values, nullsMatch);
    }
    Reach holder = visit(anchor.holder());
    return new Reach(
        anchor.fields().isEmpty()
            ? new Way.Target(fields.get(0), holder)
            : new Way.Join(
                fields, (ClassDef) anchor.holder().type(), anchor.fields(), nullsMatch, holder));
  }

  private void tally(Reach holder, Aggregate aggregate) {
    Field link = aggregate.link();
    ClassDef member = aggregate.member();
    Reach members =
        switch (aggregate.source()) {
          case EXTENT -> found(requireNonNull(member), List.of(), everything);
          case GROUP -> {
            List<Field> key = List.of(requireNonNull(aggregate.key()));
            List<Field> fields = List.of(requireNonNull(link));
            read(holder, aggregate.holder(), key.get(0), false);
            yield found(
                requireNonNull(member),
                fields,
                new Reach(new Way.Join(fields, aggregate.holder(), key, true, holder)));
          }
          case REFERRERS ->
              found(
                  requireNonNull(member),
                  List.of(requireNonNull(link)),
                  new Reach(new Way.Target(link, holder)));
          case ELEMENTS -> read(holder, aggregate.holder(), requireNonNull(link), false);
        };
    if (member != null) {
      read(members, member, requireNonNull(aggregate.term()), false);
    }
  }

  private Reach call(Expr.Call call) {
    Reach target = visit(call.target());
    List<Reach> arguments = call.arguments().stream().map(this::visit).toList();
    Reach result = new Reach();
    for (Routine routine : call.routine().implementations()) {
      flow(target, variable(routine.self()));
      for (int i = 0; i < arguments.size(); i++) {
        flow(arguments.get(i), variable(routine.parameters().get(i)));
        origins.takes(routine.parameters().get(i), call.arguments().get(i));
        if (routine.body().statements() == null) {
          flow(arguments.get(i), result);
        }
      }
      flow(once(routine, value -> enter(routine, value)), result);
    }
    return result;
  }

  private void enter(Routine routine, Reach result) {
    Routine.Body body = routine.body();
    flow(result, variable(routine.result()));
    Stream.of(body.requires(), body.ensures())
        .filter(Objects::nonNull)
        .forEach(check -> visit(plan.planned(check.condition())));
    for (Stmt stmt :
        Trees.flatten(Objects.requireNonNullElse(body.statements(), List.<Stmt>of()))) {
      Reach into =
          stmt instanceof Stmt.Store store
              ? variable(store.variable())
              : stmt instanceof Stmt.For loop
                  ? variable(loop.variable())
                  : stmt instanceof Stmt.Return ? result : new Reach();
      Trees.expressions(stmt).forEach(expr -> flow(visit(plan.planned(expr)), into));
      if (stmt instanceof Stmt.Store store) {
        origins.takes(store.variable(), plan.planned(store.value()));
      } else if (stmt instanceof Stmt.For loop) {
        // An element cannot be followed, and neither can this.
        origins.takes(loop.variable(), Expr.Constant.TRUE);
      }
    }
  }

  /** Analyses a body once, however often it is used, which also ends recursion. */
  private Reach once(Object body, Consumer<Reach> analyse) {
    Reach result = results.get(body);
    if (result == null) {
      result = new Reach();
      results.put(body, result);
      analyse.accept(result);
    }
    return result;
  }

  private Reach variable(Variable variable) {
    return variables.computeIfAbsent(variable, unused -> new Reach());
  }

  private void flow(Reach from, Reach into) {
    if (from != nothing && from != into) {
      into.add(new Way.Same(from));
    }
  }
}
