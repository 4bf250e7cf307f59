package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles the statements of one piece of code. */
final class StatementCompiler {
  private final ExpressionCompiler compiler;

  StatementCompiler(ExpressionCompiler compiler) {
    this.compiler = compiler;
  }

  Exec block(List<Stmt> statements) {
    Exec[] steps = statements.stream().map(this::statement).toArray(Exec[]::new);
    return steps.length == 1
        ? steps[0]
        : frame -> {
          for (Exec step : steps) {
            if (step.exec(frame)) {
              return true;
            }
          }
          return false;
        };
  }

  private Exec statement(Stmt stmt) {
    if (stmt instanceof Stmt.If s) {
      Eval condition = compiler.whole(s.condition());
      Exec then = block(s.then());
      Exec otherwise = block(s.otherwise());
      return frame -> (condition.isTrue(frame) ? then : otherwise).exec(frame);
    } else if (stmt instanceof Stmt.For s) {
      return loop(s);
    } else if (stmt instanceof Stmt.Attempt s) {
      return attempt(s);
    } else if (stmt instanceof Stmt.Manage s) {
      return manage(s);
    } else if (stmt instanceof Stmt.Operation s) {
      Exec body = block(s.body());
      return simple(
          s.span(),
          frame -> {
            body.exec(frame);
            frame.machine.endOperation();
          });
    } else if (stmt instanceof Stmt.Start s) {
      Eval target = compiler.whole(s.target());
      List<Eval> arguments = s.arguments().stream().map(compiler::whole).toList();
      String doing = "start '" + s.task().name() + "' on";
      return simple(
          s.span(),
          frame ->
              frame.machine.start(
                  ExpressionCompiler.object(target.eval(frame), s.task().owner(), doing),
                  s.task(),
                  Eval.all(arguments, frame)));
    } else if (stmt instanceof Stmt.Undo s) {
      Eval target = compiler.whole(s.target());
      List<Eval> arguments = s.arguments().stream().map(compiler::whole).toList();
      String doing = "undo with '" + s.method().name() + "' on";
      return simple(
          s.span(),
          frame -> {
            if (frame.machine.isStep()) {
              frame.machine.undo(
                  ExpressionCompiler.object(target.eval(frame), s.method().owner(), doing),
                  s.method(),
                  Eval.all(arguments, frame));
            }
          });
    } else if (stmt instanceof Stmt.Become s) {
      Eval target = compiler.whole(s.target());
      Function<Frame, GivenValues> values =
          ExpressionCompiler.given(
              s.type(), s.fields(), s.values().stream().map(compiler::whole).toList());
      return simple(
          s.span(),
          frame ->
              frame.machine.become(
                  ExpressionCompiler.object(target.eval(frame), "change the class of"),
                  values.apply(frame)));
    } else if (stmt instanceof Stmt.Write s) {
      Eval target = compiler.whole(s.target());
      Eval value = compiler.whole(s.value(), s);
      String doing = "assign '" + s.field() + "' through";
      return simple(
          s.span(),
          frame ->
              frame.machine.write(
                  ExpressionCompiler.object(target.eval(frame), doing),
                  s.field(),
                  s.mode(),
                  frame.machine.steps().handle(value.eval(frame))));
    }
    return withOneValue(stmt, compiler.whole(Trees.expressions(stmt).get(0)));
  }

  private Exec withOneValue(Stmt stmt, Eval value) {
    if (stmt instanceof Stmt.Delete s) {
      return simple(s.span(), frame -> frame.machine.delete(objectsIn(value.eval(frame))));
    } else if (stmt instanceof Stmt.Forget s) {
      return forget(s, value);
    } else if (stmt instanceof Stmt.Solve s) {
      return simple(
          s.span(),
          frame ->
              frame.machine.solve(
                  ExpressionCompiler.object(
                      value.eval(frame), (ClassDef) s.target().type(), "solve"),
                  s));
    } else if (stmt instanceof Stmt.Cancel s) {
      String doing = "cancel '" + s.task().name() + "' on";
      return simple(
          s.span(),
          frame ->
              frame.machine.cancel(ExpressionCompiler.object(value.eval(frame), doing), s.task()));
    } else if (stmt instanceof Stmt.Emit s) {
      Eval author = compiler.author();
      return simple(
          s.span(),
          frame ->
              frame.machine.emit(
                  (Instance) requireNonNull(author.eval(frame)),
                  s.name(),
                  (Struct) requireNonNull(value.eval(frame))));
    } else if (stmt instanceof Stmt.Warn s) {
      return simple(
          s.span(),
          frame -> frame.machine.warn(Text.plain(frame.machine.steps().handle(value.eval(frame)))));
    } else if (stmt instanceof Stmt.Skip) {
      return frame -> {
        frame.machine.warn(Text.plain(frame.machine.steps().handle(value.eval(frame))));
        frame.machine.skip();
        return true;
      };
    } else if (stmt instanceof Stmt.Prioritize s) {
      return simple(
          s.span(),
          frame ->
              frame.machine.prioritize(
                  s.rules(), s.type(), priority(value.eval(frame)), compiler.application));
    } else if (stmt instanceof Stmt.Abort s) {
      return frame -> {
        throw Refusal.abort(Text.reason(value.eval(frame)), s.span());
      };
    } else if (stmt instanceof Stmt.Return) {
      return frame -> {
        frame.returned = value.eval(frame);
        return true;
      };
    }
    int slot = stmt instanceof Stmt.Store s ? compiler.slots.of(s.variable()) : -1;
    return frame -> {
      Object result = value.eval(frame);
      if (slot >= 0) {
        frame.slots[slot] = result;
      }
      return false;
    };
  }

  /** A look-up finds nothing once its object is deleted, and that must not pass for an erasure. */
  private static Exec forget(Stmt.Forget forget, Eval value) {
    boolean mayBeNull =
        forget.objects() instanceof Expr.Read || forget.objects() instanceof Expr.Constant;
    return simple(
        forget.span(),
        frame -> {
          Object objects = value.eval(frame);
          if (objects == null && !mayBeNull) {
            frame.machine.warn(
                "'forget' was given null, and erased nothing; keep the object in a variable before you delete it");
          }
          objectsIn(objects).forEach(frame.machine::forget);
        });
  }

  private static int priority(@Nullable Object value) {
    if (value instanceof Long whole && whole == whole.intValue()) {
      return whole.intValue();
    }
    throw Refusal.error(
        "a priority lies between "
            + Integer.MIN_VALUE
            + " and "
            + Integer.MAX_VALUE
            + ", but this is "
            + value);
  }

  private static List<Instance> objectsIn(@Nullable Object value) {
    List<Instance> objects = new ArrayList<>();
    Values.objectsIn(value, Instance.class, objects::add);
    return objects;
  }

  /** A statement that cannot return, and whose errors point to it. */
  private static Exec simple(Span span, Consumer<Frame> work) {
    return frame -> {
      try {
        frame.machine.steps().take(Steps.ACTION);
        work.accept(frame);
        return false;
      } catch (Refusal refusal) {
        throw refusal.at(span);
      }
    };
  }

  private Exec loop(Stmt.For loop) {
    Eval source = compiler.whole(loop.source());
    int slot = compiler.slots.of(loop.variable());
    Exec body = block(loop.body());
    return frame -> {
      Steps steps = frame.machine.steps();
      for (Object item : source.items(frame)) {
        steps.take(1);
        frame.slots[slot] = item;
        if (body.exec(frame)) {
          return true;
        }
      }
      return false;
    };
  }

  private Exec attempt(Stmt.Attempt attempt) {
    Exec body = block(attempt.body());
    Exec otherwise = block(attempt.otherwise());
    return frame -> {
      frame.machine.steps().take(Steps.SAVEPOINT);
      @Nullable Object[] locals = frame.slots.clone();
      boolean[] returned = {false};
      Refusal refusal = frame.machine.attempt(() -> returned[0] = body.exec(frame));
      if (refusal == null) {
        return returned[0];
      }
      // Which branch runs must follow from the data, and not from the machine.
      if (refusal.isShortage()) {
        throw refusal;
      }
      frame.machine.steps().requireWithinLimit();
      System.arraycopy(locals, 0, frame.slots, 0, locals.length);
      frame.returned = null;
      return otherwise.exec(frame);
    };
  }

  private Exec manage(Stmt.Manage manage) {
    Eval object = manage.object() == null ? null : compiler.whole(manage.object());
    Exec block = manage.block() == null ? null : block(manage.block());
    String doing = manage.verb() + " a rule for";
    return frame -> {
      frame.machine.steps().take(Steps.SAVEPOINT);
      StatusScope scope =
          new StatusScope(
              object == null ? null : ExpressionCompiler.object(object.eval(frame), doing),
              manage.type());
      boolean[] returned = {false};
      frame.machine.manage(
          manage.verb(),
          manage.rules(),
          manage.group(),
          scope,
          block == null ? null : () -> returned[0] = block.exec(frame),
          compiler.application);
      return returned[0];
    };
  }
}
