package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites one expression. */
final class Rewriter {
  /**
   * How much may be added to the schema for the expression's sake. Each includes those before it.
   */
  enum Depth {
    /** Nothing. */
    SCRIPT,
    /** Indexes for its searches, and running aggregates that cannot come to depend on it. */
    INDEXED,
    /** The way back from what its searches find. */
    WATCHED,
    /** Any running aggregate, with a field for its result. */
    MAINTAINED
  }

  final Plan plan;
  final Respelling respelling;

  /** For the application's text, the indexes of equal values that there are. */
  Collection<Hashing> hashings = List.of();

  /** Set for the condition of a trigger. */
  @Nullable Thresholds thresholds;

  /** False for code that asks for no running aggregate. */
  boolean aggregates = true;

  private final Depth depth;
  private final @Nullable Variable self;
  private final Set<Variable> objects = new HashSet<>();
  private final Searching searching = new Searching(this);

  /** {@code self} always holds an object, so it can carry hidden fields. */
  Rewriter(Plan plan, Depth depth, @Nullable Variable self) {
    this.plan = plan;
    this.depth = depth;
    this.self = self;
    respelling = new Respelling(plan, depth == Depth.MAINTAINED);
    if (self != null) {
      objects.add(self);
    }
  }

  boolean allows(Depth needed) {
    return depth.compareTo(needed) >= 0;
  }

  void alwaysHoldsAnObject(Variable variable) {
    objects.add(variable);
  }

  /** The variable that the expression is, if that always holds an object. */
  @Nullable Variable objectVariable(Expr expr) {
    return expr instanceof Expr.Local local && objects.contains(local.variable())
        ? local.variable()
        : null;
  }

  /**
   * The same for the holder of an aggregate. Code that nothing watches can test that as it runs.
   */
  @Nullable Variable holderVariable(Expr expr) {
    return depth == Depth.INDEXED
            && expr instanceof Expr.Local local
            && local.type() instanceof ClassDef
        ? local.variable()
        : objectVariable(expr);
  }

  /**
   * Rewrites the whole definition of a field, which can be an aggregate's result with no field
   * between.
   */
  Formula formula(Variable owner, Expr written) {
    Expr respelled = respelling.of(written);
    if (respelled != null) {
      return formula(owner, respelled);
    }
    Expr direct =
        Optional.ofNullable(searching.list(written))
            .orElseGet(() -> searching.fold(written, false));
    Expr.Tally tally =
        direct == null && allows(Depth.MAINTAINED) ? new Aggregator(this).tally(written) : null;
    return new Formula(
        owner,
        direct != null
            ? direct
            : tally == null
                ? rewrite(written)
                : objectVariable(tally.holder()) == owner
                    ? tally
                    : new Aggregator(this).read(tally));
  }

  /** A field of {@code owner} that always has the value, which depends on that variable alone. */
  Field materialize(Variable owner, Expr value) {
    Expr plain = Objects.requireNonNullElse(respelling.of(value), value);
    Field known = plan.fieldWith(owner, plain);
    return known != null ? known : copyOf(owner, plain);
  }

  /** The same, but always a hidden field. */
  Field copyOf(Variable owner, Expr value) {
    return plan.hidden(
        owner, value, () -> new Rewriter(plan, Depth.MAINTAINED, owner).formula(owner, value));
  }

  Expr rewrite(Expr expr) {
    Expr respelled = respelling.of(expr);
    if (respelled != null) {
      return rewrite(respelled);
    }
    Expr special = thresholds == null ? null : thresholds.rewrite(expr);
    special =
        special == null && self != null && allows(Depth.MAINTAINED)
            ? new Hoisting(this).rewrite(expr, self)
            : special;
    special = special == null ? searching.fold(expr, false) : special;
    special =
        special == null && aggregates && allows(Depth.INDEXED)
            ? new Aggregator(this).rewrite(expr)
            : special;
    special = special == null && allows(Depth.INDEXED) ? searching.fold(expr, true) : special;
    if (special != null) {
      return special;
    }
    if (expr instanceof Expr.Apply apply) {
      return apply(apply);
    } else if (expr instanceof Expr.Comprehension items) {
      return searching.comprehension(items, Purpose.WALK);
    } else if (expr instanceof Expr.Lookup lookup) {
      return new Expr.Lookup(
          lookup.type(),
          lookup.key(),
          lookup.values().stream().map(this::rewrite).toList(),
          anchor(lookup.values()));
    } else if (expr instanceof Expr.Unique unique && unique.where() != null) {
      List<Field> fields = new ArrayList<>(unique.fields());
      fields.add(
          materialize(
              unique.where().self(),
              new Expr.Apply(
                  Op.IF,
                  Scalar.BOOL,
                  unique.where().value(),
                  Expr.Constant.TRUE,
                  Expr.Constant.NULL)));
      return new Expr.Unique(unique.target(), unique.among(), fields, null);
    }
    return Trees.mapChildren(expr, this::rewrite);
  }

  private Expr apply(Expr.Apply apply) {
    Op op = apply.op();
    Expr membership = op == Op.IN || op == Op.ENTRY || op == Op.HAS_KEY ? membership(apply) : null;
    if (membership != null) {
      return membership;
    }
    if (apply.arguments().isEmpty() || !(apply.argument(0) instanceof Expr.Comprehension items)) {
      return Trees.mapChildren(apply, this::rewrite);
    }
    boolean sortedStart = op == Op.FIRST && !items.sortKeys().isEmpty();
    // Without a limit, sorting evaluates every element, and so raises the errors of all.
    Purpose purpose =
        sortedStart && !plan.safety.cannotFail(items.element()) ? Purpose.WALK : new Purpose(op);
    Expr first = op == Op.LAST || op == Op.AT ? searching.list(items) : null;
    first = first != null ? first : searching.comprehension(items, purpose);
    if (sortedStart && purpose.takesTheStart()) {
      first =
          new Expr.Apply(
              Op.PAGE, first.type(), first, Expr.Constant.NULL, new Expr.Constant(1L, Scalar.INT));
    }
    return new Expr.Apply(
        op,
        Stream.concat(Stream.of(first), apply.arguments().stream().skip(1).map(this::rewrite))
            .toList(),
        apply.type(),
        apply.span());
  }

  /** Lets a change to a shared collection or map find those who ask about that one item. */
  private @Nullable Expr membership(Expr.Apply apply) {
    boolean ofMap = apply.op() != Op.IN;
    Expr item = apply.argument(ofMap ? 1 : 0);
    if (!(apply.argument(ofMap ? 0 : 1) instanceof Expr.Read collection)
        || collection.field().isDerived()
        || objectVariable(collection.target()) != null
        || !plan.safety.cannotFail(apply)
        || (ofMap ? item instanceof Expr.Constant : Trees.freeVariables(item).isEmpty())) {
      return null;
    }
    Expr.Anchor anchor = anchor(List.of(collection.target(), item));
    return anchor == null
        ? null
        : new Expr.Membership(
            apply.op(),
            rewrite(item),
            (Expr.Read) Trees.mapChildren(collection, this::rewrite),
            anchor);
  }

  /** Keeps a search's values as fields of the one object that they depend on, if there is one. */
  Expr.@Nullable Anchor anchor(List<Expr> values) {
    if (!allows(Depth.WATCHED) || values.stream().anyMatch(value -> !Effects.of(value).isEmpty())) {
      return null;
    }
    Set<Variable> free = new HashSet<>();
    values.forEach(value -> free.addAll(Trees.freeVariables(value)));
    if (free.size() > 1 || !objects.containsAll(free)) {
      return null;
    }
    ClassDef root = plan.schema().root();
    Variable owner = free.isEmpty() ? new Variable("root", root) : free.iterator().next();
    return new Expr.Anchor(
        free.isEmpty() ? new Expr.Root(root) : new Expr.Local(owner),
        values.stream().map(value -> materialize(owner, value)).toList());
  }
}
