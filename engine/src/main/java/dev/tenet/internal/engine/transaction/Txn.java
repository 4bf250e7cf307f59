package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Answers;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Footprint;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.derive.Propagator;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.longs.LongWork;
import dev.tenet.internal.engine.transaction.longs.Solving;
import dev.tenet.internal.engine.transaction.tasks.AttemptWork;
import dev.tenet.internal.engine.transaction.tasks.TaskWork;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.transaction.writes.Becomer;
import dev.tenet.internal.engine.transaction.writes.Creator;
import dev.tenet.internal.engine.transaction.writes.Deleter;
import dev.tenet.internal.engine.transaction.writes.Writer;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One transaction. It assembles the parts that do the work, and marks out operations, savepoints
 * and the end. It changes the database in place, so its owner holds the lock, and finishes or rolls
 * it back.
 */
public final class Txn extends Workspace {
  private final Database db;
  private final Checks checks;
  private final Triggers triggers;
  private final DrlPart drl;
  private final Writer writer;
  private final @Nullable JavaObjects javaObjects;
  private final Propagator propagator;
  private final Ranks ranks;

  /** In the order in which they catch up: each may have work from those before it. */
  private final Participant[] participants;

  private @Nullable Deleter deleter;
  private @Nullable Becomer becomer;
  private @Nullable Management management;
  private @Nullable LongWork longs;
  private @Nullable Solving solving;
  private @Nullable Skips skips;
  private @Nullable Footprint footprint;
  private boolean finishing;
  private boolean tracesToTheEnd;

  public Txn(Database db, Context context) {
    this(db, context, true);
  }

  private Txn(Database db, Context context, boolean raisesRules) {
    super(db.program(), db.state(), db.agendas(), context);
    this.db = db;
    ranks = new Ranks(program, state.work().priorities(), journal());
    agenda().rankBy(ranks);
    checks = new Checks(this, program, state.work().statuses(), this::isExcused);
    triggers = new Triggers(this, program, state.work());
    writer = new Writer(this, program, triggers);
    javaObjects =
        program.schema().javaNames().isEmpty() && !program.usesDroolsAgenda()
            ? null
            : new JavaObjects(this, program, creator(), state.work().drl());
    drl = db.drl().join(this, checks, triggers, javaObjects);
    propagator =
        new Propagator(
            program.watchers(),
            program.compiler(),
            this,
            journal(),
            state.ids(),
            raisesRules
                ? new Dispatcher(program, state, checks, triggers, writer)
                : Propagator.DEAF);
    participants =
        javaObjects == null
            ? new Participant[] {outcome(), writer, propagator, triggers, checks, drl}
            : new Participant[] {outcome(), writer, propagator, triggers, checks, javaObjects, drl};
    checks.exemptEmpty(objects().isEmpty());
  }

  /** One that repeats changes whose rules have run elsewhere, and so sets off none. */
  public static Txn replaying(Database db, Context context) {
    Txn txn = new Txn(db, context, false);
    txn.steps().lift();
    return txn;
  }

  /** Another that only reads the same database, with a count of steps of its own. */
  public Txn sibling() {
    return new Txn(db, context());
  }

  public Program program() {
    return program;
  }

  public State state() {
    return state;
  }

  public WorkTables work() {
    return state.work();
  }

  public Checks checks() {
    return checks;
  }

  public Triggers triggers() {
    return triggers;
  }

  public DrlPart drl() {
    return drl;
  }

  public JavaObjects javaObjects() {
    if (javaObjects == null) {
      throw new IllegalArgumentException("the schema has no Java classes; list them under 'java'");
    }
    return javaObjects;
  }

  public TaskWork tasks() {
    return new TaskWork(this, program, work().tasks());
  }

  public LongWork longs() {
    longs = longs == null ? new LongWork(this, program, checks, work().longs()) : longs;
    return longs;
  }

  private boolean isExcused(CompiledConstraint check, Instance object) {
    return longs().excuses(check, object);
  }

  /** The long transactions that this one has set out to cancel. */
  public List<String> cancelling() {
    return longs == null ? List.of() : longs.cancelling();
  }

  /**
   * Cancels a long transaction whose deadline has come, as the whole of this transaction's work.
   */
  public void expire(String name) {
    drl.start(false);
    warn("the deadline of " + Text.literal(name) + " has come, and it is cancelled");
    longs().cancel(name);
  }

  public Solving solving() {
    solving =
        solving == null
            ? new Solving(this, program.designs(), longs(), work().longs().searches())
            : solving;
    return solving;
  }

  public AttemptWork attempts() {
    return new AttemptWork(this, work().tasks());
  }

  /** Takes a failure off the list, to be run afresh or never. */
  public void resolve(long failureId, boolean retry) {
    if (!tasks().resolve(failureId, retry) && !longs().resolve(failureId, retry)) {
      triggers.separate().resolve(failureId, retry);
    }
  }

  public Creator creator() {
    return new Creator(this, program, writer, triggers);
  }

  Propagator propagator() {
    return propagator;
  }

  /** Raises an event of the transaction itself, as an operation. */
  public void announce(EventKind kind) {
    if (kind == EventKind.BEGAN) {
      drl.start(false);
    }
    triggers.raise(kind, objects().root(), null);
    endOperation();
  }

  /** Runs a job of the queue, as the whole of this transaction's work. */
  public void run(Job job) {
    drl.start(false);
    triggers.separate().run(job);
  }

  @Override
  public void deriveAll() {
    propagator.deriveAll();
  }

  @Override
  public void flush() {
    catchUp(true);
  }

  @Override
  protected void followUp() {
    // A trace shows each derived change beside the write that caused it.
    catchUp(finishing || context().trace().isOn());
  }

  private void catchUp(boolean everything) {
    for (Participant participant : participants) {
      participant.catchUp(everything);
    }
  }

  /** Gives what takes the whole transaction back to this point. */
  Runnable mark() {
    flush();
    drl.rest();
    Journal.Mark place = journal().mark();
    List<Runnable> rewinds = Stream.of(participants).map(Participant::mark).toList();
    return () -> {
      journal().rollBackTo(place);
      rewindPast();
      rewinds.forEach(Runnable::run);
    };
  }

  private boolean runLast() {
    for (Participant participant : participants) {
      if (participant.runLast()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long progress() {
    return journal().progress();
  }

  @Override
  public void endOperation() {
    followUp();
    agenda().runImmediate();
  }

  /** Runs all that waits for the commit. If this returns, the transaction may commit. */
  public void finish() {
    finishing = true;
    flush();
    if (javaObjects != null) {
      // The deferred checks are not to see the parts that nothing needs.
      javaObjects.runLast();
    }
    drl.beginFinishing();
    do {
      agenda().runDeferred();
    } while (runLast());
    for (Participant participant : participants) {
      participant.commit();
    }
    steps().requireWithinLimit();
    context().trace().add(journal(), outcome());
    tracesToTheEnd = false;
  }

  /** Undoes the transaction. Whether that worked is for {@link Undo#isIdle} to say. */
  public void rollBack() {
    try {
      if (tracesToTheEnd) {
        context().trace().add(journal(), outcome());
      }
    } catch (VirtualMachineError e) {
      // The trace ends early, and the caller hears of what ended the transaction.
    }
    boolean wrote = journal().hasWritten();
    journal().abort();
    try {
      journal().tidyUp();
      for (Participant participant : participants) {
        participant.abort();
      }
      if (wrote) {
        db.agendas().dropDirty();
      }
    } catch (Throwable e) {
      // Drools has not heard of the undoing, so the next transaction loads its facts afresh.
      drl.distrust();
    }
  }

  @Override
  public @Nullable Refusal attempt(Runnable block) {
    return Savepoint.attempt(this, block);
  }

  /** What fails among the checks that wait for the commit. They go on waiting. */
  public List<Violation> preview() {
    flush();
    return checks.preview(
        drl.violations(null, false),
        due ->
            due.constraint().isFinal()
                && (isStep() || work().longs().pending().has(due.constraint(), due.object())));
  }

  /** Starts the trace, which then also shows how far this transaction got if it does not finish. */
  public List<Step> trace() {
    deriveAll();
    tracesToTheEnd = true;
    return context().trace().start();
  }

  /** Runs a block in which no trigger or rule fires, though conditions and timers are kept true. */
  public void withoutTriggers(Runnable block) {
    flush();
    drl.rest();
    triggers.setTimers();
    silenced(
        () -> {
          block.run();
          endOperation();
          drl.rest();
          triggers.setTimers();
        });
  }

  @Override
  public void solve(Instance object, Stmt.Solve statement) {
    solving().solve(object, statement);
  }

  @Override
  public Answers answers() {
    return solving().answers();
  }

  @Override
  public boolean isStep() {
    return longs != null && longs.current() != null;
  }

  @Override
  public void undo(Instance object, Routine method, @Nullable Object[] arguments) {
    longs().undo(object, method, arguments);
  }

  @Override
  public void focus(String group) {
    drl.focus(group);
  }

  @Override
  public void runStoredMatch(Invocation invocation) {
    drl.runStored(invocation);
  }

  @Override
  public void beforeRead(Instance object, Field field) {
    propagator.beforeRead(object, field);
  }

  @Override
  public @Nullable Object readByApplication(Instance object, Field field, @Nullable Object value) {
    return triggers.reads().read(object, field, value);
  }

  @Override
  public List<Struct> catalog(Op function, @Nullable Instance object) {
    return new Catalog(this).records(function, object);
  }

  @Override
  public boolean calling(Instance object, Routine method, @Nullable Object[] arguments) {
    if (!program.compiled(object.type()).hasListeners()) {
      return true;
    }
    return !skips()
        .during(
            () ->
                triggers
                    .events()
                    .raise(EventKind.CALLING, object, method.name(), journal().cause(), arguments));
  }

  @Override
  public void called(Instance object, Routine method, @Nullable Object[] arguments) {
    triggers.events().raise(EventKind.CALLED, object, method.name(), journal().cause(), arguments);
  }

  @Override
  public void skip() {
    skips().skip();
  }

  Skips skips() {
    skips = skips == null ? new Skips(journal()) : skips;
    return skips;
  }

  @Override
  public void write(Instance object, Field field, Stmt.Mode mode, @Nullable Object value) {
    writer.write(object, field, mode, value);
  }

  @Override
  public Instance create(GivenValues values) {
    return creator().create(values);
  }

  @Override
  public void delete(List<Instance> objects) {
    deleter =
        deleter == null
            ? new Deleter(this, program, work().statuses(), writer, checks, triggers)
            : deleter;
    deleter.delete(objects);
  }

  @Override
  public void become(Instance object, GivenValues values) {
    becomer =
        becomer == null ? new Becomer(this, program, work(), writer, checks, triggers) : becomer;
    ClassDef earlier = object.type();
    becomer.become(object, values);
    if (object.type() != earlier && !work().longs().searches().all().isEmpty()) {
      longs().dropSearches(object);
    }
  }

  @Override
  public Activation activate(Instance object, Reaction trigger, @Nullable Object[] arguments) {
    for (int i = 0; i < arguments.length; i++) {
      String misfit = Misfits.in(arguments[i], trigger.parameters().get(i).type());
      if (misfit != null) {
        throw Refusal.error("cannot activate " + trigger + " with " + misfit);
      }
    }
    return triggers
        .reactions()
        .activate(
            object, (Reaction) requireNonNull(object.type().member(trigger.name())), arguments);
  }

  @Override
  public void start(Instance object, Reaction task, @Nullable Object[] arguments) {
    tasks().start(object, task, arguments);
  }

  @Override
  public void cancel(Instance object, Reaction task) {
    tasks().cancel(object, task);
  }

  @Override
  public boolean deactivate(Activation activation) {
    ActivationRow row = work().activations().get(activation.id());
    return row != null && row.rule().isTrigger() && triggers.reactions().end(row);
  }

  @Override
  public void manage(
      Verb verb,
      List<Rule> rules,
      boolean group,
      StatusScope scope,
      @Nullable Runnable block,
      boolean byApplication) {
    if (byApplication) {
      rules.forEach(rule -> context().authorize(verb.toString(), rule.fullName()));
    }
    management = management == null ? new Management(this) : management;
    // A match counts by the status that its rule had when it was made.
    drl.rest();
    management.apply(
        verb,
        group && rules.size() > 1 ? rules : Management.inForce(rules, scope),
        scope,
        block == null
            ? null
            : () -> {
              block.run();
              drl.rest();
            });
  }

  @Override
  public void prioritize(
      List<Rule> rules, @Nullable ClassDef type, int priority, boolean byApplication) {
    if (byApplication) {
      rules.forEach(rule -> context().authorize("prioritize", rule.fullName()));
    }
    Management.inForce(rules, new StatusScope(null, type))
        .forEach(rule -> ranks.set(rule, type, priority));
  }

  @Override
  public Footprint footprint() {
    footprint = footprint == null ? new Footprint() : footprint;
    return footprint;
  }
}
