package dev.tenet.internal.engine.transaction;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.Step;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.agenda.Agenda;
import dev.tenet.internal.engine.derive.Propagator;
import dev.tenet.internal.engine.eval.Machine;
import dev.tenet.internal.engine.eval.Policy;
import dev.tenet.internal.engine.eval.Steps;
import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.journal.LoopGuard;
import dev.tenet.internal.engine.journal.Past;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.ActivationRow;
import dev.tenet.internal.engine.work.MessageRow;
import dev.tenet.internal.engine.work.StatusScope;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One transaction. It connects the parts that do the work, and marks out operations, savepoints and
 * the end. It changes the database in place, so its owner holds the lock, and finishes or rolls it
 * back.
 */
public final class Txn implements Machine {
  /** A stack of the usual size holds several times as many. */
  private static final int DEEPEST_CALL = 300;

  final Database db;
  final Context context;
  final Journal journal;
  final Agenda agenda;
  final Propagator propagator;
  final Outcome outcome = new Outcome(this);
  final Writer writer = new Writer(this);
  final Creator creator = new Creator(this);
  final Checks checks = new Checks(this);
  final Conditions conditions = new Conditions(this);
  final Events events = new Events(this);
  final Reads reads = new Reads(this);
  final Histories histories = new Histories(this);
  final Reactions reactions = new Reactions(this);
  final Timers timers = new Timers(this);
  final SeparateWork separate = new SeparateWork(this);
  final Management management = new Management(this);
  final DrlWork drl = new DrlWork(this);

  private final Steps steps;
  private final long lastOldId;

  private @Nullable Deleter deleter;
  private @Nullable Past past;
  private @Nullable LoopGuard loops;
  private int calls;
  private boolean tracesToTheEnd;

  public Txn(Database db, Context context) {
    this.db = db;
    this.context = context;
    steps = new Steps(context.policy().maxSteps());
    journal = db.watchers().newJournal();
    lastOldId = db.ids().last(Space.OBJECT);

    checks.exemptEmpty(db.objects().all().isEmpty());
    agenda = new Agenda(db.ruleBase(), journal, this::flush);
    propagator =
        new Propagator(db.watchers(), db.compiler(), this, journal, db.ids(), new Dispatcher(this));
  }

  LoopGuard loops() {
    if (loops == null) {
      loops = new LoopGuard(context.policy().maxFirings());
    }
    return loops;
  }

  public Database db() {
    return db;
  }

  public Context context() {
    return context;
  }

  public Journal journal() {
    return journal;
  }

  public Outcome outcome() {
    return outcome;
  }

  public Creator creator() {
    return creator;
  }

  public Checks checks() {
    return checks;
  }

  public Reads reads() {
    return reads;
  }

  public Timers timers() {
    return timers;
  }

  public Histories histories() {
    return histories;
  }

  public DrlWork drl() {
    return drl;
  }

  public SeparateWork separate() {
    return separate;
  }

  /** Raises an event of the transaction itself, as an operation. */
  public void announce(EventKind kind) {
    if (kind == EventKind.BEGAN) {
      drl.start(false);
    }
    events.raise(kind, db.objects().root(), "", null);
    endOperation();
  }

  /** Queues everything that the writes so far have affected. */
  void flush() {
    propagator.settle();
    events.raiseDerived();
    conditions.trackIgnored();
    drl.follow();
  }

  @Override
  public void endOperation() {
    flush();
    agenda.runImmediate();
  }

  /** Runs all that waits for the commit. If this returns, the transaction may commit. */
  public void finish() {
    flush();
    do {
      agenda.runDeferred();
    } while (checks.runLast() || drl.runLast());
    timers.update();
    histories.forgetUnwindowed();
    steps.requireWithinLimit();
    context.trace().add(journal, outcome);
    tracesToTheEnd = false;
  }

  /** Starts the trace, which then also shows how far this transaction got if it does not finish. */
  public List<Step> trace() {
    tracesToTheEnd = true;
    return context.trace().start();
  }

  /** Whether this transaction created the object. */
  public boolean isNew(Instance object) {
    return object.id() > lastOldId;
  }

  /** Runs a block in which no trigger or rule fires, though conditions and timers are kept true. */
  public void withoutTriggers(Runnable block) {
    flush();
    timers.update();
    management.silenced(
        () -> {
          block.run();
          endOperation();
          timers.update();
        });
  }

  public void rollBack() {
    try {
      if (tracesToTheEnd) {
        context.trace().add(journal, outcome);
      }
    } finally {
      journal.rollBackTo(0);
      drl.abandon();
    }
  }

  @Override
  public @Nullable Refusal attempt(Runnable block) {
    return events.interrupting(() -> Savepoint.attempt(this, block));
  }

  @Override
  public void settle(Instance object, Field field) {
    propagator.beforeRead(object, field);
  }

  @Override
  public Past past() {
    if (past == null) {
      past = new Past(journal, 0, lastOldId);
    }
    return past;
  }

  @Override
  public Past present() {
    propagator.settle();
    return new Past(journal, journal.size(), db.ids().last(Space.OBJECT));
  }

  @Override
  public @Nullable Object readByApplication(Instance object, Field field, @Nullable Object value) {
    return reads.read(object, field, value);
  }

  @Override
  public Instant now() {
    return context.now();
  }

  @Override
  public @Nullable String user() {
    return context.user();
  }

  @Override
  public Steps steps() {
    return steps;
  }

  @Override
  public Policy policy() {
    return context.policy();
  }

  @Override
  public List<Struct> catalog(Op function, @Nullable Instance object) {
    return new Catalog(this).records(function, object);
  }

  @Override
  public void nest(int change) {
    calls += change;
    if (change > 0 && calls > DEEPEST_CALL) {
      throw Refusal.error(
          "calls are nested more than "
              + DEEPEST_CALL
              + " deep; to follow a long chain, use a derived attribute or a repair");
    }
  }

  @Override
  public void called(
      EventKind kind, Instance object, Routine method, @Nullable Object[] arguments) {
    events.raise(kind, object, method.name(), journal.cause(), arguments);
  }

  @Override
  public void write(Instance object, Field field, Stmt.Mode mode, @Nullable Object value) {
    writer.write(object, field, mode, value);
  }

  @Override
  public Instance create(ClassDef type, Map<Field, @Nullable Object> values) {
    return creator.create(type, values);
  }

  @Override
  public void delete(List<Instance> objects) {
    if (deleter == null) {
      deleter = new Deleter(this);
    }
    deleter.delete(objects);
  }

  @Override
  public Activation activate(Instance object, Reaction trigger, @Nullable Object[] arguments) {
    return reactions.activate(
        object, (Reaction) requireNonNull(object.type().member(trigger.name())), arguments);
  }

  @Override
  public boolean deactivate(Activation activation) {
    ActivationRow row = db.work().activations().get(activation.id());
    return row != null && row.rule().isTrigger() && reactions.end(row);
  }

  @Override
  public void emit(String name, Struct fields) {
    MessageRow row =
        new MessageRow(
            db.ids().next(Space.MESSAGE),
            name,
            (Struct) requireNonNull(Values.detach(fields)),
            now());
    journal.put(db.work().messages(), row);
    outcome.messages.add(row.toMessage());
  }

  @Override
  public void warn(String warning) {
    outcome.warnings.add(warning);
  }

  @Override
  public void manage(
      Verb verb,
      List<Rule> rules,
      StatusScope scope,
      @Nullable Runnable block,
      boolean byApplication) {
    if (byApplication) {
      rules.forEach(rule -> context.authorize(verb.toString(), rule.fullName()));
    }
    management.apply(verb, rules, scope, block);
  }
}
