package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.derive.Propagator;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Given;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.matches.DrlWork;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Context;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.transaction.writes.Creator;
import dev.tenet.internal.engine.transaction.writes.Deleter;
import dev.tenet.internal.engine.transaction.writes.Writer;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occasion;
import dev.tenet.internal.engine.work.StatusScope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One transaction. It assembles the parts that do the work, and marks out operations, savepoints
 * and the end. It changes the database in place, so its owner holds the lock, and finishes or rolls
 * it back.
 */
public final class Txn extends Workspace {
  private final Checks checks = new Checks(this);
  private final Triggers triggers = new Triggers(this);
  private final DrlWork drl = new DrlWork(this, checks, triggers);
  private final Writer writer = new Writer(this, triggers);
  private final Propagator propagator;
  private @Nullable Deleter deleter;
  private @Nullable Management management;
  private boolean finishing;
  private boolean tracesToTheEnd;

  public Txn(Database db, Context context) {
    super(db, context);
    checks.exemptEmpty(db.objects().isEmpty());
    propagator =
        new Propagator(
            db.watchers(),
            db.compiler(),
            this,
            journal(),
            db.ids(),
            new Dispatcher(db, checks, triggers, writer));
  }

  public Checks checks() {
    return checks;
  }

  public Triggers triggers() {
    return triggers;
  }

  public DrlWork drl() {
    return drl;
  }

  public Creator creator() {
    return new Creator(this, writer, triggers);
  }

  Writer writer() {
    return writer;
  }

  Propagator propagator() {
    return propagator;
  }

  /** Raises an event of the transaction itself, as an operation. */
  public void announce(EventKind kind) {
    if (kind == EventKind.BEGAN) {
      drl.start(false);
    }
    triggers.raise(kind, db().objects().root(), null);
    endOperation();
  }

  /** Runs a job of the queue, as the whole of this transaction's work. */
  public void run(Job job) {
    drl.start(false);
    triggers.separate().run(job);
  }

  @Override
  public void deriveAll() {
    propagator.settle();
  }

  @Override
  public void flush() {
    propagator.settle();
    raiseAffected();
  }

  @Override
  protected void followUp() {
    // A trace shows each derived change beside the write that caused it.
    if (finishing || context().trace().isOn()) {
      propagator.settle();
    } else {
      propagator.settleUrgent();
    }
    raiseAffected();
  }

  private void raiseAffected() {
    long progress = journal().beginWork();
    triggers.flush();
    drl.follow();
    journal().endCatchingUp(progress);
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
    do {
      agenda().runDeferred();
    } while (checks.runLast() || drl.runLast());
    triggers.finish();
    steps().requireWithinLimit();
    context().trace().add(journal(), outcome());
    tracesToTheEnd = false;
  }

  /** Undoes the transaction. Whether that worked is for {@link Undo#isSettled} to say. */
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
      propagator.rewind();
      journal().tidyUp();
      drl.abandon();
      if (wrote) {
        db().ruleBase().dropDirty();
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
    return checks.preview(drl.violations(null, false));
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
    triggers.setTimers();
    silenced(
        () -> {
          block.run();
          endOperation();
          triggers.setTimers();
        });
  }

  @Override
  public void runStoredMatch(Occasion occasion) {
    drl.runStored(occasion);
  }

  @Override
  public void settle(Instance object, Field field) {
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
  public void called(
      EventKind kind, Instance object, Routine method, @Nullable Object[] arguments) {
    triggers.events().raise(kind, object, method.name(), journal().cause(), arguments);
  }

  @Override
  public void write(Instance object, Field field, Stmt.Mode mode, @Nullable Object value) {
    writer.write(object, field, mode, value);
  }

  @Override
  public Instance create(Given values) {
    return creator().create(values);
  }

  @Override
  public void delete(List<Instance> objects) {
    deleter = deleter == null ? new Deleter(this, writer, checks, triggers) : deleter;
    deleter.delete(objects);
  }

  @Override
  public Activation activate(Instance object, Reaction trigger, @Nullable Object[] arguments) {
    return triggers
        .reactions()
        .activate(
            object, (Reaction) requireNonNull(object.type().member(trigger.name())), arguments);
  }

  @Override
  public boolean deactivate(Activation activation) {
    ActivationRow row = db().work().activations().get(activation.id());
    return row != null && row.rule().isTrigger() && triggers.reactions().end(row);
  }

  @Override
  public void manage(
      Verb verb,
      List<Rule> rules,
      StatusScope scope,
      @Nullable Runnable block,
      boolean byApplication) {
    if (byApplication) {
      rules.forEach(rule -> context().authorize(verb.toString(), rule.fullName()));
    }
    management = management == null ? new Management(this) : management;
    management.apply(verb, rules, scope, block);
  }
}
