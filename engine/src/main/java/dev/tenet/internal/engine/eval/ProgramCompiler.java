package dev.tenet.internal.engine.eval;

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
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.ValueIndex;
import dev.tenet.internal.engine.value.Fault;
import dev.tenet.internal.engine.value.Refusal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Compiles code for one database. Once it is built, any thread may compile the application's text.
 */
public final class ProgramCompiler {
  final ObjectStore store;
  final Plan plan;
  private final Map<Routine, CompiledRoutine> routines = new HashMap<>();

  /** By the index of the field, and then of the class. */
  private final Expression[][] derivations;

  private final Function<Routine, Function<List<@Nullable Object>, @Nullable Object>> hostFunctions;

  public ProgramCompiler(
      ObjectStore store,
      Function<Routine, Function<List<@Nullable Object>, @Nullable Object>> hostFunctions) {
    this(store, store.plan(), hostFunctions);
  }

  private ProgramCompiler(
      ObjectStore store,
      Plan plan,
      Function<Routine, Function<List<@Nullable Object>, @Nullable Object>> hostFunctions) {
    this.store = store;
    this.plan = plan;
    this.hostFunctions = hostFunctions;
    List<ClassDef> classes = plan.schema().classes();
    plan.searches()
        .forEach(
            search -> store.index(ValueIndex.Spec.of(search.of(), List.of(search.field()), true)));
    classes.stream().map(ClassDef::ownKey).filter(Objects::nonNull).forEach(store::keyIndex);
    // Code may refer to any of these, itself included, so all exist before any is filled in.
    derivations = new Expression[plan.fields().size()][];
    plan.derivations()
        .forEach(
            derivation -> derivations[derivation.field().index()] = new Expression[classes.size()]);
    plan.schema()
        .declared(Routine.class)
        .forEach(routine -> routines.put(routine, new CompiledRoutine(routine)));
    for (Derivation derivation : plan.derivations()) {
      Expression expression =
          expression(derivation.formula().value(), List.of(derivation.formula().self()));
      classes.stream()
          .filter(derivation::appliesTo)
          .forEach(type -> derivations[derivation.field().index()][type.index()] = expression);
    }
    routines.values().forEach(routine -> routine.compile(this));
  }

  /** A compiler for the same objects that uses none of the planner's rewrites. */
  public ProgramCompiler asWritten() {
    return new ProgramCompiler(store, plan.asWritten(), hostFunctions);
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
    if (!plan.isStored(field)) {
      machine.steps().take(Steps.ACTION);
      return evaluate(machine, object, field);
    }
    machine.settle(object, field);
    return Fault.orThrow(object.get(field));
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
    return routine(method).call(machine, object, arguments, quiet);
  }

  /** Whether a call of this very routine may write. */
  public boolean writes(Routine routine) {
    return routine(routine).writes();
  }

  CompiledRoutine routine(Routine routine) {
    return requireNonNull(routines.get(routine));
  }

  Function<List<@Nullable Object>, @Nullable Object> hostFunction(Routine function) {
    return hostFunctions.apply(function);
  }
}
