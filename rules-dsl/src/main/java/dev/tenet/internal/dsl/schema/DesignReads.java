package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The entries that some code of a design reads, also through derived attributes and calls. */
final class DesignReads {
  /** Read on the object that is being solved. */
  final Set<Field> certain = new LinkedHashSet<>();

  /** Read as attributes of any object, which may be that one. */
  final Set<Field> onObjects = new LinkedHashSet<>();

  /** Code, and its variable for the object that is being solved, if it is known to have one. */
  private record Visit(Member member, @Nullable Variable self) {}

  private final ClassDef type;
  private final Design design;
  private final Set<Visit> seen = new HashSet<>();
  private final Deque<Visit> open = new ArrayDeque<>();

  DesignReads(ClassDef type, Design design, Variable self, List<Expr> code) {
    this.type = type;
    this.design = design;
    scan(code, self);
    while (!open.isEmpty()) {
      Visit next = open.poll();
      scan(
          next.member() instanceof Derived derived
              ? List.of(derived.formula().value())
              : Trees.expressions((Routine) next.member()),
          next.self());
    }
  }

  private void scan(List<Expr> code, @Nullable Variable self) {
    Predicate<Expr> isSelf = expr -> expr instanceof Expr.Local local && local.variable() == self;
    for (Expr expr : code.stream().flatMap(whole -> Trees.flatten(whole).stream()).toList()) {
      if (expr instanceof Expr.Local local) {
        DesignEntry entry = design.entries().get(local.variable().name());
        if (entry != null && entry.variable() == local.variable()) {
          certain.add(entry.field());
        }
      } else if (expr instanceof Expr.Read read) {
        read(read, isSelf.test(read.target()));
      } else if (expr instanceof Expr.Lookup lookup) {
        lookup.key().fields().forEach(field -> note(field, onObjects));
      } else if (expr instanceof Expr.Call call) {
        call(call, isSelf);
      }
    }
  }

  private void read(Expr.Read read, boolean onSelf) {
    Field field = read.field();
    if (onSelf) {
      note(field, certain);
    }
    note(field, onObjects);
    note(field.inverse(), onObjects);
    for (ClassDef holder :
        onSelf
            ? List.of(type)
            : read.target().type() instanceof ClassDef target
                ? target.descendants()
                : List.<ClassDef>of()) {
      if (holder.member(field.name()) instanceof Derived derived) {
        visit(derived, onSelf ? derived.formula().self() : null);
      }
    }
  }

  private void call(Expr.Call call, Predicate<Expr> isSelf) {
    boolean onSelf = isSelf.test(call.target());
    List<Routine> routines =
        onSelf && type.member(call.routine().name()) instanceof Routine own
            ? List.of(own)
            : call.routine().implementations();
    for (Routine routine : routines) {
      visit(routine, onSelf ? routine.self() : null);
      for (int i = 0; i < Math.min(call.arguments().size(), routine.parameters().size()); i++) {
        if (isSelf.test(call.arguments().get(i))) {
          visit(routine, routine.parameters().get(i));
        }
      }
    }
  }

  private void note(@Nullable Field field, Set<Field> into) {
    DesignEntry entry = field == null ? null : design.entries().get(field.name());
    if (entry != null && entry.field() == field) {
      into.add(entry.field());
    }
  }

  private void visit(Member member, @Nullable Variable self) {
    Visit visit = new Visit(member, self);
    if (seen.add(visit)) {
      open.add(visit);
    }
  }
}
