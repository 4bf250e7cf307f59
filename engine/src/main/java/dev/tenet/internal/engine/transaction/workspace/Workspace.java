package dev.tenet.internal.engine.transaction.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.agenda.Agenda;
import dev.tenet.internal.engine.eval.Machine;
import dev.tenet.internal.engine.eval.Policy;
import dev.tenet.internal.engine.eval.Steps;
import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.journal.LoopGuard;
import dev.tenet.internal.engine.journal.Past;
import dev.tenet.internal.engine.program.Database;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.MessageRow;
import dev.tenet.internal.engine.work.Occasion;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A transaction as its parts see it: the database, the journal and the agenda, but none of the
 * other parts.
 */
public abstract class Workspace implements Machine {
  private final Database db;
  private final Context context;
  private final Journal journal;
  private final Agenda agenda;
  private final Outcome outcome;
  private final Steps steps;
  private final long lastOldId;
  private @Nullable Past past;
  private @Nullable LoopGuard loops;
  private boolean silenced;

  protected Workspace(Database db, Context context) {
    this.db = db;
    this.context = context;
    steps = new Steps(context.policy().maxSteps());
    journal = db.watchers().newJournal();
    lastOldId = db.ids().last(Space.OBJECT);
    outcome = new Outcome(journal);
    agenda = new Agenda(db.ruleBase(), journal, this::followUp);
  }

  /** Brings every derived value up to date. */
  public abstract void deriveAll();

  /** Queues everything that the writes so far have affected. */
  public abstract void flush();

  /** The same at the end of an operation or a task, where what only the commit needs may wait. */
  protected abstract void followUp();

  /** Runs the consequence of a DRL match that was stored for later. */
  public abstract void runStoredMatch(Occasion occasion);

  public final Database db() {
    return db;
  }

  public final Context context() {
    return context;
  }

  public final Journal journal() {
    return journal;
  }

  public final Agenda agenda() {
    return agenda;
  }

  public final Outcome outcome() {
    return outcome;
  }

  public final LoopGuard loops() {
    if (loops == null) {
      loops = new LoopGuard(context.policy().maxFirings(), context.policy().maxRepeats());
    }
    return loops;
  }

  /** Whether this transaction created the object. */
  public final boolean isNew(Instance object) {
    return object.id() > lastOldId;
  }

  public final Status status(Reaction rule, Instance object) {
    return silenced ? Status.IGNORED : db.work().statuses().of(rule, object);
  }

  public final boolean isSilenced() {
    return silenced;
  }

  /** Runs a block in which every trigger and rule counts as ignored. */
  public final void silenced(Runnable block) {
    boolean outer = silenced;
    silenced = true;
    try {
      block.run();
    } finally {
      silenced = outer;
    }
  }

  @Override
  public final Past past() {
    if (past == null) {
      past = new Past(journal, 0, lastOldId);
    }
    return past;
  }

  @Override
  public final Past present() {
    deriveAll();
    return new Past(journal, journal.size(), db.ids().last(Space.OBJECT));
  }

  @Override
  public final Instant now() {
    return context.now();
  }

  @Override
  public final @Nullable String user() {
    return context.user();
  }

  @Override
  public final Steps steps() {
    return steps;
  }

  @Override
  public final Policy policy() {
    return context.policy();
  }

  @Override
  public final void emit(String name, Struct fields) {
    MessageRow row =
        new MessageRow(
            db.ids().next(Space.MESSAGE),
            name,
            (Struct) requireNonNull(Values.detach(fields)),
            now());
    journal.put(db.work().messages(), row);
    outcome.emitted(row.toMessage());
  }

  @Override
  public final void solve(Instance object, Stmt.Solve statement) {
    db.designs().solve(this, object, statement);
  }

  @Override
  public final void warn(String warning) {
    outcome.warned(warning);
  }
}
