package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SetOnce;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.state.journal.Past;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method with its contract, or a function. */
final class CompiledRoutine {
  private record Body(
      Slots slots,
      @Nullable CompiledCheck requires,
      @Nullable CompiledCheck ensures,
      Exec statements,
      int resultSlot) {}

  private final Routine routine;
  private final boolean writes;
  private final SetOnce<Body> body = new SetOnce<>();

  CompiledRoutine(Routine routine) {
    this.routine = routine;
    this.writes = Effects.writes(routine);
  }

  boolean writes() {
    return writes;
  }

  void compile(CodeCompiler program, boolean forApplication) {
    List<Variable> inputs = new ArrayList<>(routine.parameters());
    inputs.add(routine.self());
    ExpressionCompiler compiler = new ExpressionCompiler(program, inputs, false);
    Routine.Body code = routine.body();
    compiler.inCalledMethod = forApplication;
    Exec statements =
        code.statements() != null
            ? new StatementCompiler(compiler).block(code.statements())
            : this::callHost;
    // A contract judges the true values.
    compiler.inCalledMethod = false;
    body.set(
        new Body(
            compiler.slots,
            contract(code.requires(), compiler),
            contract(code.ensures(), compiler),
            statements,
            compiler.slots.of(routine.result())));
  }

  private boolean callHost(Frame frame) {
    frame.returned =
        HostCall.apply(
            routine,
            Arrays.asList(frame.slots).subList(0, routine.parameters().size()),
            frame.machine);
    return true;
  }

  private static @Nullable CompiledCheck contract(
      @Nullable Check check, ExpressionCompiler compiler) {
    return check == null ? null : new CompiledCheck(check, List.of(), compiler);
  }

  /** A call through {@code super} is not {@code whole}: it is part of one that has its events. */
  @Nullable Object call(
      Machine machine, Instance self, @Nullable Object[] arguments, boolean quiet, boolean whole) {
    Body code = body.get();
    @Nullable Object[] inputs = Arrays.copyOf(arguments, arguments.length + 1);
    inputs[arguments.length] = self;
    Frame frame = code.slots().frame(machine, quiet, inputs);
    boolean raises = whole && !quiet && !routine.isFunction();
    try {
      machine.steps().nest(1);
      machine.steps().take(Steps.ACTION);
      enforce(code.requires(), ".requires", self, frame);
      if (raises && !machine.calling(self, routine, arguments)) {
        return Values.absent(routine.returns());
      }
      Past onEntry = code.ensures() == null ? null : machine.present();
      code.statements().exec(frame);
      Object result = frame.returned == null ? Values.absent(routine.returns()) : frame.returned;
      frame.slots[code.resultSlot()] = result;
      frame.past = onEntry;
      enforce(code.ensures(), ".ensures", self, frame);
      if (raises) {
        machine.called(self, routine, arguments);
      }
      return result;
    } catch (Refusal refusal) {
      throw named(refusal, self);
    } catch (StackOverflowError e) {
      throw named(Steps.outOfStack(e), self);
    } finally {
      machine.steps().nest(-1);
    }
  }

  /** A function gives an error its place, and leaves the name to its caller. */
  private Refusal named(Refusal refusal, Instance self) {
    return routine.isFunction() ? refusal.at(routine.span()) : refusal.within(routine, self);
  }

  private void enforce(@Nullable CompiledCheck check, String suffix, Instance self, Frame frame) {
    if (check == null) {
      return;
    }
    Frame quiet = new Frame(frame.machine, frame.slots.length, true);
    System.arraycopy(frame.slots, 0, quiet.slots, 0, frame.slots.length);
    quiet.past = frame.past;
    if (check.fails(quiet)) {
      throw Refusal.of(check.violation(routine.fullName() + suffix, self, quiet));
    }
  }
}
