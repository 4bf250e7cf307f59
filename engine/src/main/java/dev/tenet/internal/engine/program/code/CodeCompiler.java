package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Compiles code that runs on any state with one layout. Once it is built, any thread may compile
 * the application's text.
 */
public final class CodeCompiler {
  final Layout layout;
  final Plan plan;
  final boolean traces;
  private @Nullable CodeCompiler traced;
  final MethodReads methodReads;
  private final Map<Routine, CompiledRoutine> routines = new HashMap<>();

  /**
   * Second copies, whose reads raise events. There are none unless a rule has {@code inMethods}.
   */
  private final Map<Routine, CompiledRoutine> calledByApplication = new HashMap<>();

  /** By the index of the field, and then of the class. */
  private final Expression[][] derivations;

  public CodeCompiler(Layout layout) {
    this(layout, layout.plan(), false);
  }

  private CodeCompiler(Layout layout, Plan plan, boolean traces) {
    this.traces = traces;
    this.layout = layout;
    this.plan = plan;
    List<ClassDef> classes = plan.schema().classes();

    // Code may refer to any of these, itself included, so all exist before any is filled in.
    derivations = new Expression[plan.fields().size()][];
    plan.derivations()
        .forEach(
            derivation -> derivations[derivation.field().index()] = new Expression[classes.size()]);
    plan.schema()
        .declared(Routine.class)
        .forEach(routine -> routines.put(routine, new CompiledRoutine(routine)));
    methodReads = MethodReads.of(plan.schema());
    routines.keySet().stream()
        .filter(methodReads::areIn)
        .forEach(routine -> calledByApplication.put(routine, new CompiledRoutine(routine)));
    for (Derivation derivation : plan.derivations()) {
      Expression expression =
          expression(derivation.formula().value(), List.of(derivation.formula().self()));
      classes.stream()
          .filter(derivation::appliesTo)
          .forEach(type -> derivations[derivation.field().index()][type.index()] = expression);
    }
    routines.values().forEach(routine -> routine.compile(this, false));
    calledByApplication.values().forEach(routine -> routine.compile(this, true));
  }

  /** A compiler for the same layout that uses none of the planner's rewrites. */
  public CodeCompiler asWritten() {
    return new CodeCompiler(layout, plan.asWritten(), false);
  }

  /** The same, whose code also notes its reads in the machine's {@link Footprint}. */
  public synchronized CodeCompiler traced() {
    traced = traced == null ? new CodeCompiler(layout, plan.asWritten(), true) : traced;
    return traced;
  }

  public Expression expression(Expr expr, List<Variable> inputs) {
    return expression(expr, new ExpressionCompiler(this, inputs, false));
  }

  public Block block(List<Stmt> statements, List<Variable> inputs) {
    return block(statements, new ExpressionCompiler(this, inputs, false));
  }

  public CompiledCheck check(Check check, List<Expr> message, List<Variable> inputs) {
    return new CompiledCheck(check, message, new ExpressionCompiler(this, inputs, false));
  }

  public Expression query(Expr expr, List<Variable> inputs) {
    return expression(expr, new ExpressionCompiler(this, inputs, true));
  }

  /** Compiles a query whose reads are watched. */
  public Expression observed(Expr expr, List<Variable> inputs) {
    ExpressionCompiler compiler = new ExpressionCompiler(this, inputs, true);
    return new Expression(
        compiler.slots, compiler.compile(plan.plannedForScript(expr, layout.hashings(), false)));
  }

  /** Compiles the objects of a class that meet a condition. */
  public Pages pages(Expr.Comprehension objects) {
    ExpressionCompiler compiler = new ExpressionCompiler(this, List.of(), true);
    return new Pages(
        compiler.slots,
        new Listing(
            (Expr.Comprehension) plan.plannedForScript(objects, layout.hashings(), true),
            compiler));
  }

  public Block script(List<Stmt> statements, List<Variable> inputs) {
    return block(statements, new ExpressionCompiler(this, inputs, true));
  }

  public CompiledCheck scriptCheck(Check check, List<Variable> inputs) {
    return new CompiledCheck(check, List.of(), new ExpressionCompiler(this, inputs, true));
  }

  private static Expression expression(Expr expr, ExpressionCompiler compiler) {
    return new Expression(compiler.slots, compiler.whole(expr));
  }

  private static Block block(List<Stmt> statements, ExpressionCompiler compiler) {
    return new Block(compiler.slots, new StatementCompiler(compiler).block(statements));
  }

  /** The present value of a field. An attribute's collection comes as a live view. */
  public @Nullable Object read(Machine machine, Instance object, Field field) {
    if (!field.isDerived()) {
      return object.get(field);
    }
    if (derivations[field.index()][object.type().index()] == null) {
      // The object has left the class that has it.
      return Values.absent(field.type());
    }
    if (!plan.isStored(field)) {
      machine.steps().take(Steps.ACTION);
      return evaluate(machine, object, field);
    }
    machine.beforeRead(object, field);
    return KeptError.orThrow(object.get(field));
  }

  /** Evaluates a derived field's definition, in order to store or verify its value. */
  public @Nullable Object compute(Machine machine, Instance object, Field field) {
    Steps steps = machine.steps();
    long outer = steps.beginStoredValue();
    try {
      return evaluate(machine, object, field);
    } finally {
      steps.endStoredValue(outer);
    }
  }

  private @Nullable Object evaluate(Machine machine, Instance object, Field field) {
    try {
      return derivations[field.index()][object.type().index()].evaluate(machine, object);
    } catch (Refusal refusal) {
      Member declared = object.type().member(field.name());
      throw declared == null ? refusal : refusal.within(declared, object);
    }
  }

  /** Calls a method of the object's own class for the application. */
  public @Nullable Object call(
      Machine machine,
      Instance object,
      Routine method,
      @Nullable Object[] arguments,
      boolean quiet) {
    return routine(method, true).call(machine, object, arguments, quiet, true);
  }

  /** Whether a call of this very routine may write. */
  public boolean writes(Routine routine) {
    return routine(routine).writes();
  }

  CompiledRoutine routine(Routine routine, boolean byApplication) {
    CompiledRoutine copy = byApplication ? calledByApplication.get(routine) : null;
    return copy != null ? copy : routine(routine);
  }

  CompiledRoutine routine(Routine routine) {
    return requireNonNull(routines.get(routine));
  }
}
