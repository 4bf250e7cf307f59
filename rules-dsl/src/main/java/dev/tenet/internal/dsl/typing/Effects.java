package dev.tenet.internal.dsl.typing;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what code does beside computing a value, also inside the routines that it calls. */
public final class Effects {
  /** The things that some places forbid. */
  public enum Kind {
    WRITES,
    CONTEXT,
    OLD
  }

  /** An effect, at the place that has it or at the call that reaches it. */
  public record Finding(Kind kind, String what, Span span, @Nullable Routine through) {}

  private record Entry(Routine routine, boolean inEnsures) {}

  private final Set<Entry> entered = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();

  /** There, {@code old} means the method's own entry, which its caller does not depend on. */
  private boolean inEnsures;

  private Effects() {}

  public static List<Finding> of(Expr expr) {
    Effects effects = new Effects();
    effects.visit(expr, null);
    return effects.findings;
  }

  public static List<Finding> of(List<Stmt> statements) {
    Effects effects = new Effects();
    effects.visit(statements, null);
    return effects.findings;
  }

  /** Whether a call of the routine may write. */
  public static boolean writes(Routine routine) {
    return writes(new Expr.Call(Expr.Constant.NULL, routine, List.of(), routine.span()));
  }

  public static boolean writes(Expr expr) {
    return of(expr).stream().anyMatch(finding -> finding.kind() == Kind.WRITES);
  }

  /** Reports the effects that {@code place}, such as "a constraint", may not have. */
  public static void forbid(
      List<Finding> findings, Set<Kind> forbidden, String place, Problems problems) {
    for (Finding finding : findings) {
      if (!forbidden.contains(finding.kind())) {
        continue;
      }
      String what =
          finding.through() == null
              ? finding.what()
              : finding.through() + ", which uses " + finding.what();
      switch (finding.kind()) {
        case WRITES ->
            problems.add(finding.span(), place + " may not write, so it cannot use " + what);
        case OLD ->
            problems.add(
                finding.span(),
                place + " cannot use " + what,
                "'old' belongs in constraints that are not final, 'ensures', actions and rules that have an 'on'");
        case CONTEXT ->
            problems.add(
                finding.span(),
                place + " cannot use " + what + ", because its result would go stale unseen",
                "to act on time, use 'on: at(...)' or a trigger with 'within'; to test a write as it happens, use a rule with 'on'");
      }
    }
  }

  private void visit(Expr root, Expr.@Nullable Call via) {
    for (Expr expr : Trees.flatten(root)) {
      if (expr instanceof Expr.Old old && !inEnsures) {
        add(Kind.OLD, "old(" + old.field() + ")", old.span(), via);
      } else if (expr instanceof Expr.Create create) {
        add(Kind.WRITES, "'create'", create.span(), via);
      } else if (expr instanceof Expr.Activate activate) {
        add(Kind.WRITES, "'activate'", activate.span(), via);
      } else if (expr instanceof Expr.Apply apply && apply.op() == Op.DEACTIVATE) {
        add(Kind.WRITES, "'deactivate'", requireNonNull(apply.span()), via);
      } else if (expr instanceof Expr.Apply apply
          && (apply.op() == Op.NEXT || apply.op() == Op.FOCUS || apply.op() == Op.UUID)) {
        add(
            Kind.WRITES,
            apply.op().name().toLowerCase(Locale.ROOT) + "()",
            requireNonNull(apply.span()),
            via);
      } else if (expr instanceof Expr.Apply apply && apply.op().readsContext()) {
        add(
            Kind.CONTEXT,
            (apply.op() == Op.VIOLATIONS_INVOLVING ? Op.VIOLATIONS : apply.op())
                    .name()
                    .toLowerCase(Locale.ROOT)
                + "()",
            requireNonNull(apply.span()),
            via);
      } else if (expr instanceof Expr.Call call) {
        call.routine().implementations().stream()
            .filter(routine -> entered.add(new Entry(routine, inEnsures)))
            .forEach(routine -> enter(routine.body(), via == null ? call : via));
      }
    }
  }

  private void enter(Routine.Body body, Expr.Call via) {
    if (body.statements() != null) {
      visit(body.statements(), via);
    }
    if (body.requires() != null) {
      visit(body.requires().condition(), via);
    }
    if (body.ensures() != null) {
      boolean outer = inEnsures;
      inEnsures = true;
      visit(body.ensures().condition(), via);
      inEnsures = outer;
    }
  }

  private void visit(List<Stmt> statements, Expr.@Nullable Call via) {
    for (Stmt stmt : Trees.flatten(statements)) {
      if (stmt instanceof Stmt.Write s) {
        add(Kind.WRITES, "an assignment to '" + s.field() + "'", s.span(), via);
      } else if (stmt instanceof Stmt.Delete s) {
        add(Kind.WRITES, "'delete'", s.span(), via);
      } else if (stmt instanceof Stmt.Become s) {
        add(Kind.WRITES, "'become'", s.span(), via);
      } else if (stmt instanceof Stmt.Forget s) {
        add(Kind.WRITES, "'forget'", s.span(), via);
      } else if (stmt instanceof Stmt.Attempt s) {
        add(Kind.WRITES, "'attempt'", s.span(), via);
      } else if (stmt instanceof Stmt.Solve s) {
        add(Kind.WRITES, "'solve'", s.span(), via);
      } else if (stmt instanceof Stmt.Emit s) {
        add(Kind.WRITES, "'emit'", s.span(), via);
      } else if (stmt instanceof Stmt.Start s) {
        add(Kind.WRITES, "'start'", s.span(), via);
      } else if (stmt instanceof Stmt.Cancel s) {
        add(Kind.WRITES, "'cancel'", s.span(), via);
      } else if (stmt instanceof Stmt.Undo s) {
        add(Kind.WRITES, "'undo'", s.span(), via);
      } else if (stmt instanceof Stmt.Warn s) {
        add(Kind.WRITES, "'warn'", s.span(), via);
      } else if (stmt instanceof Stmt.Prioritize s) {
        add(Kind.WRITES, "'prioritize'", s.span(), via);
      } else if (stmt instanceof Stmt.Manage s) {
        add(Kind.WRITES, "'" + s.verb() + "'", s.span(), via);
      }
      Trees.expressions(stmt).forEach(expr -> visit(expr, via));
    }
  }

  private void add(Kind kind, String what, Span span, Expr.@Nullable Call via) {
    if (via == null) {
      findings.add(new Finding(kind, what, span, null));
    } else if (findings.stream()
        .noneMatch(found -> found.kind() == kind && found.span().equals(via.span()))) {
      findings.add(new Finding(kind, what, via.span(), via.routine()));
    }
  }
}
