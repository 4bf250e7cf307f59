package dev.tenet.internal.engine.api.explain;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Rewrites an expression so that it reports the reads that its value comes from. */
final class ObservedReads {
  /** Each call is written out, so the code could double at each level. */
  private static final int DEEPEST_CALL = 4;

  private final Set<Routine> entered = new HashSet<>();

  private ObservedReads() {}

  static Expr copyOf(Expr expr) {
    return new ObservedReads().loud(expr);
  }

  private Expr loud(Expr expr) {
    if (expr instanceof Expr.Read read) {
      return new Expr.Read(loud(read.target()), read.field(), true);
    } else if (expr instanceof Expr.Comprehension items) {
      return comprehension(items);
    } else if (expr instanceof Expr.Call call) {
      return call(call);
    }
    return Trees.mapChildren(expr, this::loud);
  }

  private static Expr quiet(Expr expr) {
    return expr instanceof Expr.Read read
        ? new Expr.Read(quiet(read.target()), read.field())
        : Trees.mapChildren(expr, ObservedReads::quiet);
  }

  /** Each filter is tested twice, so that a thousand paid orders do not hide the two that count. */
  private Expr comprehension(Expr.Comprehension items) {
    List<Expr.Clause> clauses = new ArrayList<>();
    List<Expr.Clause> again = new ArrayList<>();
    for (Expr.Clause clause : items.clauses()) {
      boolean filter = clause.variable() == null;
      clauses.add(
          new Expr.Clause(
              clause.variable(), filter ? quiet(clause.value()) : loud(clause.value())));
      if (filter) {
        again.add(new Expr.Clause(null, loud(clause.value())));
      }
    }
    clauses.addAll(again);
    return new Expr.Comprehension(
        loud(items.element()),
        clauses,
        items.sortKeys().stream()
            .map(key -> new Expr.SortKey(loud(key.key()), key.descending()))
            .toList());
  }

  /**
   * The call still gives the value. Before it, what its statements read is read once more, aloud.
   */
  private Expr call(Expr.Call call) {
    Routine routine = call.routine();
    if (entered.size() == DEEPEST_CALL || !entered.add(routine)) {
      return Trees.mapChildren(call, this::loud);
    }
    Expr.Local target = new Expr.Local(new Variable("target", call.target().type()));
    List<Expr> arguments =
        call.arguments().stream()
            .<Expr>map(argument -> new Expr.Local(new Variable("argument", argument.type())))
            .toList();
    Expr reads = Expr.Constant.NULL;
    // Heirs come after their parents, and so are tested first.
    for (Routine override :
        routine.implementations().stream()
            .sorted(Comparator.comparingInt(each -> each.owner().ancestors().size()))
            .toList()) {
      Expr body = reads(Objects.requireNonNullElse(override.body().statements(), List.<Stmt>of()));
      for (int i = 0; i < arguments.size(); i++) {
        body = new Expr.Let(override.parameters().get(i), arguments.get(i), body);
      }
      Expr applies =
          new Expr.Apply(
              Op.NOT_EQUAL,
              Scalar.BOOL,
              new Expr.Apply(Op.CAST, override.owner(), target),
              Expr.Constant.NULL);
      reads =
          new Expr.Apply(
              Op.IF, Scalar.UNKNOWN, applies, new Expr.Let(override.self(), target, body), reads);
    }
    entered.remove(routine);
    Expr whole = then(reads, new Expr.Call(target, routine, arguments, call.span()));
    for (int i = arguments.size() - 1; i >= 0; i--) {
      whole =
          new Expr.Let(
              ((Expr.Local) arguments.get(i)).variable(), loud(call.arguments().get(i)), whole);
    }
    return new Expr.Let(target.variable(), loud(call.target()), whole);
  }

  /** Follows statements as far as the first loop, or the first choice after which they go on. */
  private Expr reads(List<Stmt> statements) {
    Stmt first = statements.isEmpty() ? null : statements.get(0);
    List<Stmt> rest = statements.isEmpty() ? List.of() : statements.subList(1, statements.size());
    if (first instanceof Stmt.Store store) {
      return new Expr.Let(store.variable(), loud(store.value()), reads(rest));
    } else if (first instanceof Stmt.If choice) {
      boolean returns =
          !choice.then().isEmpty()
              && choice.then().get(choice.then().size() - 1) instanceof Stmt.Return;
      return new Expr.Apply(
          Op.IF,
          Scalar.UNKNOWN,
          loud(choice.condition()),
          reads(choice.then()),
          reads(
              returns
                  ? Stream.concat(choice.otherwise().stream(), rest.stream()).toList()
                  : choice.otherwise()));
    }
    return first instanceof Stmt.Return result
        ? loud(result.value())
        : first instanceof Stmt.For loop ? loud(loop.source()) : Expr.Constant.NULL;
  }

  private static Expr then(Expr first, Expr second) {
    return new Expr.Let(new Variable("unused", Scalar.UNKNOWN), first, second);
  }
}
