package dev.tenet.internal.dsl.typing;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Code;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks what depends on where code is declared: the use of private members, and {@code skip}. A
 * scope cannot tell that, since views and schema-level rules have a {@code self} too.
 */
public final class Places {
  private final ClassDef home;
  private final Problems problems;

  /** The application's code, and the schema's own, is at home in the root class. */
  Places(ClassDef home, Problems problems) {
    this.home = home;
    this.problems = problems;
  }

  public static void check(SchemaModel schema, Problems problems) {
    schema
        .declared(Member.class)
        .forEach(member -> new Places(member.owner(), problems).check(member));
    schema.classes().forEach(type -> Code.design(type).forEach(new Places(type, problems)::check));
    for (View view : schema.views().values()) {
      if (view.where() != null) {
        // Its other errors have been reported.
        new Places(schema.root(), problems)
            .check(
                new ExpressionChecker(schema, new Problems()).views.all(view, view.where().span()));
      }
    }
  }

  private void check(Member member) {
    Code.expressions(member).forEach(this::check);
    Code.events(member).stream()
        .flatMap(event -> Stream.ofNullable(event.time()))
        .forEach(this::check);
    if (member instanceof Derived derived) {
      check(derived.formula().value());
    }
    boolean maySkip = runsBeforeCalls(member);
    for (List<Stmt> block : Code.blocks(member)) {
      checkWrites(block);
      for (Stmt stmt : Trees.flatten(block)) {
        if (stmt instanceof Stmt.Skip skip && !maySkip) {
          misplacedSkip(skip.span(), problems);
        }
      }
      // The action comes first; a timeout or a compensation runs long after the call.
      maySkip = false;
    }
  }

  private static boolean runsBeforeCalls(Member member) {
    return member instanceof Reaction rule
        && rule.options().run() == Coupling.IMMEDIATE
        && !Code.events(rule).isEmpty()
        && Code.events(rule).stream().allMatch(event -> event.kind() == EventKind.CALLING);
  }

  static void misplacedSkip(Span span, Problems problems) {
    problems.add(
        span,
        "there is no call for 'skip' to stop here",
        "it belongs in the action of a rule with 'on: calling(method)' and 'run: immediate'; to end a block, write 'return'");
  }

  void check(List<Stmt> block) {
    checkWrites(block);
    Trees.expressions(block).forEach(this::check);
  }

  private void checkWrites(List<Stmt> block) {
    for (Stmt stmt : Trees.flatten(block)) {
      if (stmt instanceof Stmt.Write write && write.target().type() instanceof ClassDef type) {
        use(type.member(write.field().name()), write.span());
      } else if (stmt instanceof Stmt.Undo undo) {
        use(undo.method(), undo.span());
      } else if (stmt instanceof Stmt.Become become) {
        become.fields().forEach(field -> use(become.type().member(field.name()), become.span()));
      }
    }
  }

  void check(Expr whole) {
    for (Expr expr : Trees.flatten(whole)) {
      if (expr instanceof Expr.Call call) {
        use(call.routine().declared(), call.span());
      } else if (expr instanceof Expr.Create create) {
        create.fields().forEach(field -> use(create.type().member(field.name()), create.span()));
      }
    }
  }

  private void use(@Nullable Member member, Span span) {
    ClassDef owner = member == null ? null : member.privateTo();
    if (member != null && owner != null && !home.isA(owner)) {
      problems.add(
          span, member.whyPrivate(), "go through a method of " + owner + " that is not private");
    }
  }
}
