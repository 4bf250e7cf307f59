package dev.tenet.internal.dsl.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Walks and rewrites checked code. */
public final class Trees {
  private Trees() {}

  /** A copy of the expression in which {@code change} has replaced each direct child. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Read e) {
      return new Expr.Read(change.apply(e.target()), e.field(), e.byApplication());
    } else if (expr instanceof Expr.Old e) {
      return new Expr.Old(change.apply(e.target()), e.field(), e.span());
    } else if (expr instanceof Expr.Part e) {
      return new Expr.Part(change.apply(e.target()), e.name(), e.type());
    } else if (expr instanceof Expr.Lookup e) {
      return new Expr.Lookup(e.type(), e.key(), map(e.values(), change), e.anchor());
    } else if (expr instanceof Expr.Matching e) {
      return new Expr.Matching(e.of(), e.field(), change.apply(e.value()), e.anchor());
    } else if (expr instanceof Expr.Unique e) {
      Formula where = e.where();
      return new Expr.Unique(
          change.apply(e.target()),
          e.among(),
          e.fields(),
          where == null ? null : new Formula(where.self(), change.apply(where.value())));
    } else if (expr instanceof Expr.Tally e) {
      return new Expr.Tally(change.apply(e.holder()), e.aggregate(), e.otherwise());
    } else if (expr instanceof Expr.Search e) {
      return new Expr.Search(
          change.apply(e.source()),
          e.options().stream().map(option -> option.map(change)).toList(),
          map(e.premises(), change),
          e.reversal());
    } else if (expr instanceof Expr.RangeFold e) {
      return new Expr.RangeFold(
          e.op(), e.type(), (Expr.Search) mapChildren(e.search(), change), e.otherwise());
    } else if (expr instanceof Expr.Membership e) {
      return new Expr.Membership(
          e.op(),
          change.apply(e.item()),
          (Expr.Read) mapChildren(e.collection(), change),
          e.anchor());
    } else if (expr instanceof Expr.Threshold e) {
      return new Expr.Threshold(e.moving(), e.parameter(), change.apply(e.comparison()));
    } else if (expr instanceof Expr.Comprehension e) {
      List<Expr.Clause> clauses =
          e.clauses().stream()
              .map(c -> new Expr.Clause(c.variable(), change.apply(c.value())))
              .toList();
      List<Expr.SortKey> keys =
          e.sortKeys().stream()
              .map(k -> new Expr.SortKey(change.apply(k.key()), k.descending()))
              .toList();
      return new Expr.Comprehension(change.apply(e.element()), clauses, keys);
    } else if (expr instanceof Expr.Let e) {
      return new Expr.Let(e.variable(), change.apply(e.value()), change.apply(e.body()));
    } else if (expr instanceof Expr.Apply e) {
      return new Expr.Apply(e.op(), map(e.arguments(), change), e.type(), e.span());
    } else if (expr instanceof Expr.Call e) {
      return new Expr.Call(
          change.apply(e.target()), e.routine(), map(e.arguments(), change), e.span());
    } else if (expr instanceof Expr.Create e) {
      return new Expr.Create(e.type(), e.fields(), map(e.values(), change), e.span());
    } else if (expr instanceof Expr.Activate e) {
      return new Expr.Activate(
          change.apply(e.target()), e.trigger(), map(e.arguments(), change), e.span());
    }
    return expr;
  }

  private static List<Expr> map(List<Expr> exprs, UnaryOperator<Expr> change) {
    return exprs.stream().map(change).toList();
  }

  /** A copy in which each part that equals {@code part} is replaced. */
  public static Expr substitute(Expr expr, Expr part, Expr replacement) {
    return expr.equals(part)
        ? replacement
        : mapChildren(expr, child -> substitute(child, part, replacement));
  }

  public static List<Expr> children(Expr expr) {
    List<Expr> children = new ArrayList<>();
    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** The expression and everything inside it. */
  public static List<Expr> flatten(Expr expr) {
    List<Expr> all = new ArrayList<>(List.of(expr));
    for (int i = 0; i < all.size(); i++) {
      all.addAll(children(all.get(i)));
    }
    return all;
  }

  /** The statements and all that are nested in them. */
  public static List<Stmt> flatten(List<Stmt> statements) {
    List<Stmt> all = new ArrayList<>(statements);
    for (int i = 0; i < all.size(); i++) {
      Stmt stmt = all.get(i);
      if (stmt instanceof Stmt.If s) {
        all.addAll(s.then());
        all.addAll(s.otherwise());
      } else if (stmt instanceof Stmt.Attempt s) {
        all.addAll(s.body());
        all.addAll(s.otherwise());
      } else if (stmt instanceof Stmt.For s) {
        all.addAll(s.body());
      } else if (stmt instanceof Stmt.Operation s) {
        all.addAll(s.body());
      } else if (stmt instanceof Stmt.Manage s && s.block() != null) {
        all.addAll(s.block());
      }
    }
    return all;
  }

  /** The expressions of the statement itself, not of those nested in it. */
  public static List<Expr> expressions(Stmt stmt) {
    if (stmt instanceof Stmt.Store s) {
      return List.of(s.value());
    } else if (stmt instanceof Stmt.Write s) {
      return List.of(s.target(), s.value());
    } else if (stmt instanceof Stmt.Evaluate s) {
      return List.of(s.expression());
    } else if (stmt instanceof Stmt.Delete s) {
      return List.of(s.objects());
    } else if (stmt instanceof Stmt.Become s) {
      return Stream.concat(Stream.of(s.target()), s.values().stream()).toList();
    } else if (stmt instanceof Stmt.Forget s) {
      return List.of(s.objects());
    } else if (stmt instanceof Stmt.Solve s) {
      return List.of(s.target());
    } else if (stmt instanceof Stmt.Return s) {
      return List.of(s.value());
    } else if (stmt instanceof Stmt.If s) {
      return List.of(s.condition());
    } else if (stmt instanceof Stmt.For s) {
      return List.of(s.source());
    } else if (stmt instanceof Stmt.Emit s) {
      return List.of(s.fields());
    } else if (stmt instanceof Stmt.Start s) {
      return Stream.concat(Stream.of(s.target()), s.arguments().stream()).toList();
    } else if (stmt instanceof Stmt.Undo s) {
      return Stream.concat(Stream.of(s.target()), s.arguments().stream()).toList();
    } else if (stmt instanceof Stmt.Cancel s) {
      return List.of(s.target());
    } else if (stmt instanceof Stmt.Warn s) {
      return List.of(s.message());
    } else if (stmt instanceof Stmt.Skip s) {
      return List.of(s.message());
    } else if (stmt instanceof Stmt.Prioritize s) {
      return List.of(s.priority());
    } else if (stmt instanceof Stmt.Abort s) {
      return List.of(s.message());
    } else if (stmt instanceof Stmt.Manage s && s.object() != null) {
      return List.of(s.object());
    }
    return List.of();
  }

  /** Every expression in the statements, at the top of its own tree. */
  public static List<Expr> expressions(List<Stmt> statements) {
    return flatten(statements).stream().flatMap(stmt -> expressions(stmt).stream()).toList();
  }

  /** The expressions of a routine's contract and statements. */
  public static List<Expr> expressions(Routine routine) {
    Routine.Body body = routine.body();
    List<Expr> all =
        new ArrayList<>(expressions(body.statements() == null ? List.of() : body.statements()));
    Stream.of(body.requires(), body.ensures())
        .filter(Objects::nonNull)
        .forEach(check -> all.add(check.condition()));
    return all;
  }

  /** The variables that the expression uses and does not set itself. */
  public static Set<Variable> freeVariables(Expr expr) {
    Set<Variable> free = new LinkedHashSet<>();
    if (expr instanceof Expr.Local local) {
      free.add(local.variable());
    } else if (expr instanceof Expr.Let let) {
      free.addAll(freeVariables(let.body()));
      free.remove(let.variable());
      free.addAll(freeVariables(let.value()));
    } else {
      children(expr).forEach(child -> free.addAll(freeVariables(child)));
    }
    if (expr instanceof Expr.Comprehension comprehension) {
      comprehension.clauses().forEach(clause -> free.remove(clause.variable()));
    }
    return free;
  }
}
