package dev.tenet.internal.engine.program.code;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the expressions of one piece of code. */
final class ExpressionCompiler {
  final CodeCompiler program;
  final Slots slots;
  final boolean application;
  final CollectionCompiler collections = new CollectionCompiler(this);
  final SearchCompiler searches;
  private final Layout layout;
  private final @Nullable Tracing tracing;
  private final @Nullable Variable self;

  /** Set while it compiles the statements of a method for calls by the application. */
  boolean inCalledMethod;

  ExpressionCompiler(CodeCompiler program, List<Variable> inputs, boolean application) {
    this.program = program;
    this.layout = program.layout;
    this.slots = new Slots(inputs);
    this.application = application;
    tracing = program.traces ? new Tracing() : null;
    searches = new SearchCompiler(this);
    self =
        application
            ? null
            : inputs.stream().filter(input -> input.name().equals("self")).findFirst().orElse(null);
  }

  /** Compiles an expression that is not part of another. */
  Eval whole(Expr expr) {
    return whole(expr, null);
  }

  /** The same, where it may be the value of an assignment. */
  Eval whole(Expr expr, Stmt.@Nullable Write assignment) {
    if (tracing != null) {
      return compile(tracing.prepare(expr));
    }
    if (inCalledMethod && program.methodReads.areIn(expr)) {
      return unplanned(program.methodReads.raising(expr, assignment));
    }
    return application ? unplanned(expr) : compile(program.plan.planned(expr));
  }

  /** Gives the object whose class declares this code, or else the root object. */
  Eval author() {
    return view(self == null ? new Expr.Root(program.plan.schema().root()) : new Expr.Local(self));
  }

  /** Raises the event of a read, and gives the value that the reader is to see. */
  @Nullable Object shown(Frame frame, Instance object, Field field, @Nullable Object value) {
    return application
        ? frame.machine.readByApplication(object, field, value)
        : frame.machine.readInMethod(object, field, value);
  }

  /** The same for one that the schema's plan does not know. It uses the indexes that there are. */
  Eval unplanned(Expr expr) {
    return compile(program.plan.plannedForScript(expr, layout.hashings(), true));
  }

  /** The result is a value that later writes leave alone. */
  Eval compile(Expr expr) {
    Eval view = view(expr);
    boolean live =
        expr instanceof Expr.Extent
            || expr instanceof Expr.Matching
            || (expr instanceof Expr.Read read
                && !read.field().isDerived()
                && read.type().isCollection());
    return live
        ? frame -> {
          Collection<?> items = view.items(frame);
          frame.machine.steps().take(items.size());
          return Values.snapshot(items, expr.type());
        }
        : view;
  }

  List<Eval> compile(List<Expr> exprs) {
    return exprs.stream().map(this::compile).toList();
  }

  /** The result may be a live collection, which must be used before the next write. */
  Eval view(Expr expr) {
    return tracing == null ? plain(expr) : tracing.around(expr, plain(expr));
  }

  private Eval target(Expr target, Field field) {
    return tracing == null ? compile(target) : tracing.target(compile(target), field);
  }

  private Eval plain(Expr expr) {
    if (expr instanceof Expr.Constant e) {
      Object value = e.value() == null ? Values.absent(e.type()) : e.value();
      return frame -> value;
    } else if (expr instanceof Expr.Local e) {
      int slot = slots.of(e.variable());
      return frame -> frame.slots[slot];
    } else if (expr instanceof Expr.Read e) {
      return read(e);
    } else if (expr instanceof Expr.Old e) {
      return old(e);
    } else if (expr instanceof Expr.Part e) {
      Eval target = compile(e.target());
      return frame ->
          target.eval(frame) instanceof Struct struct && struct.get(e.name()) != null
              ? struct.get(e.name())
              : Values.absent(e.type());
    } else if (expr instanceof Expr.Extent e) {
      return frame -> frame.machine.objects().extent(e.of());
    } else if (expr instanceof Expr.Root) {
      return frame -> frame.machine.objects().root();
    } else if (expr instanceof Expr.Lookup e) {
      return lookup(e);
    } else if (expr instanceof Expr.Matching e) {
      return matching(e);
    } else if (expr instanceof Expr.Unique e) {
      Layout.Index index = layout.index(Hashing.of(e.among(), e.fields(), false));
      List<Eval> values =
          e.fields().stream().map(field -> compile(new Expr.Read(e.target(), field))).toList();
      return frame ->
          frame.machine.objects().index(index).find(Eval.all(values, frame)).size() <= 1;
    } else if (expr instanceof Expr.Tally e) {
      return tally(e);
    } else if (expr instanceof Expr.RangeFold e) {
      return searches.fold(e);
    } else if (expr instanceof Expr.Threshold e) {
      return view(e.comparison());
    } else if (expr instanceof Expr.Membership e) {
      return view(e.asWritten());
    } else if (expr instanceof Expr.Comprehension e) {
      return collections.list(e);
    } else if (expr instanceof Expr.Let e) {
      int slot = slots.of(e.variable());
      Eval value = compile(e.value());
      Eval body = compile(e.body());
      return frame -> {
        frame.slots[slot] = value.eval(frame);
        return body.eval(frame);
      };
    } else if (expr instanceof Expr.Call e) {
      return call(e);
    } else if (expr instanceof Expr.Create e) {
      return create(e);
    } else if (expr instanceof Expr.Activate e) {
      Eval target = compile(e.target());
      List<Eval> arguments = compile(e.arguments());
      return frame ->
          frame.machine.activate(
              object(
                  target.eval(frame),
                  e.trigger().owner(),
                  "activate '" + e.trigger().name() + "' on"),
              e.trigger(),
              Eval.all(arguments, frame));
    }
    return new OperatorCompiler(this, (Expr.Apply) expr).compile();
  }

  /** The object that something is done to, which must not be null. */
  static Instance object(@Nullable Object target, String doing) {
    if (target instanceof Instance object) {
      return object;
    }
    throw Refusal.error("cannot " + doing + " null");
  }

  /** The same for one that must still be of a class. */
  static Instance object(@Nullable Object target, ClassDef type, String doing) {
    Instance object = object(target, doing);
    if (!object.type().isA(type)) {
      throw Refusal.error("cannot " + doing + " " + Misfits.describe(object, type));
    }
    return object;
  }

  private Eval lookup(Expr.Lookup lookup) {
    List<Eval> values = compile(lookup.values());
    String how = "key of " + lookup.type();
    return frame -> {
      Instance found =
          frame.machine.objects().find(lookup.type(), lookup.key(), Eval.all(values, frame));
      PlanTrace.Line line = frame.machine.steps().note(how);
      if (line != null && found != null) {
        line.objects++;
      }
      return found;
    };
  }

  private Eval tally(Expr.Tally tally) {
    Eval holder = compile(tally.holder());
    Aggregate aggregate = tally.aggregate();
    if (tally.otherwise() == null) {
      return frame ->
          frame
              .machine
              .objects()
              .aggregates()
              .result(aggregate, (Instance) requireNonNull(holder.eval(frame)));
    }
    Eval otherwise = compile(tally.otherwise());
    Consumer<Frame> catchUp =
        SearchCompiler.catchingUp(
            Stream.of(aggregate.link(), aggregate.term(), aggregate.key())
                .filter(Objects::nonNull)
                .toList());
    // A long read has no image of an accumulator.
    return frame -> {
      if (!(holder.eval(frame) instanceof Instance object)
          || !object.exists()
          || !object.type().isA(aggregate.holder())
          || Pin.isInSight()) {
        return otherwise.eval(frame);
      }
      catchUp.accept(frame);
      return frame.machine.objects().aggregates().result(aggregate, object);
    };
  }

  private Eval read(Expr.Read read) {
    Eval target = target(read.target(), read.field());
    Field field = read.field();
    Object absent = Values.absent(field.type());
    if (read.byApplication()) {
      return frame ->
          target.eval(frame) instanceof Instance object
              ? shown(frame, object, field, program.read(frame.machine, object, field))
              : absent;
    }
    if (!field.isDerived()) {
      return frame -> target.eval(frame) instanceof Instance object ? object.get(field) : absent;
    }
    return frame ->
        target.eval(frame) instanceof Instance object
            ? program.read(frame.machine, object, field)
            : absent;
  }

  private Eval old(Expr.Old old) {
    Eval target = target(old.target(), old.field());
    Field field = old.field();
    boolean raises = application || inCalledMethod;
    return frame -> {
      if (!program.plan.isStored(field)) {
        throw Refusal.error("'" + field + "' is computed on read, so it has no old value");
      }
      if (!(target.eval(frame) instanceof Instance object)) {
        return Values.absent(field.type());
      }
      Object value =
          KeptError.orThrow(
              (frame.past != null ? frame.past : frame.machine.past()).get(object, field));
      return raises ? shown(frame, object, field, value) : value;
    };
  }

  private Eval matching(Expr.Matching search) {
    Eval value = compile(search.value());
    ClassDef type = search.of();
    Field field = search.field();
    if (program.plan.searches().contains(new Plan.Search(type, field))) {
      Layout.Index index = layout.index(Hashing.of(type, List.of(field), true));
      return frame -> {
        if (field.isDerived()) {
          frame.machine.beforeRead(frame.machine.objects().root(), field);
        }
        return frame.machine.objects().index(index).find(new Object[] {value.eval(frame)});
      };
    }
    layout.listReferrers(field);
    return frame ->
        ObjectTable.isReference(field) && value.eval(frame) instanceof Instance target
            ? frame.machine.objects().referrers().of(target, field).stream()
                .filter(object -> object.type().isA(type))
                .toList()
            : frame.machine.objects().extent(type);
  }

  private Eval call(Expr.Call call) {
    Eval target = compile(call.target());
    List<Eval> arguments = compile(call.arguments());
    Routine declared = call.routine().declared();
    boolean inherited = call.routine().isInherited();
    CompiledRoutine[] byClass = new CompiledRoutine[program.plan.schema().classes().size()];
    declared
        .owner()
        .descendants()
        .forEach(
            type ->
                byClass[type.index()] =
                    program.routine(
                        inherited
                            ? declared
                            : (Routine) requireNonNull(type.member(declared.name())),
                        application || inCalledMethod));
    boolean likeAPath = declared.returns() != Scalar.NOTHING && !program.writes(declared);
    return frame -> {
      Object receiver = target.eval(frame);
      if (receiver == null && likeAPath) {
        return Values.absent(declared.returns());
      }
      Instance object =
          receiver instanceof Instance found && found.type().isA(declared.owner())
              ? found
              : object(receiver, declared.owner(), "call '" + declared.name() + "' on");
      return byClass[object.type().index()].call(
          frame.machine, object, Eval.all(arguments, frame), frame.quiet, !inherited);
    };
  }

  private Eval create(Expr.Create create) {
    Function<Frame, GivenValues> values =
        given(create.type(), create.fields(), compile(create.values()));
    return frame -> {
      GivenValues given = values.apply(frame);
      frame.machine.steps().take(Steps.ACTION);
      return frame.machine.create(given);
    };
  }

  /** Evaluates the values for some attributes of a class. */
  static Function<Frame, GivenValues> given(ClassDef type, List<Field> fields, List<Eval> values) {
    return frame -> {
      GivenValues given = new GivenValues(frame.machine.objects().shape(type));
      for (int i = 0; i < values.size(); i++) {
        given.put(fields.get(i), frame.machine.steps().handle(values.get(i).eval(frame)));
      }
      return given;
    };
  }
}
