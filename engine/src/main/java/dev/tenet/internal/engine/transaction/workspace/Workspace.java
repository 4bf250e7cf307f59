package dev.tenet.internal.engine.transaction.workspace;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.code.Policy;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.LoopGuard;
import dev.tenet.internal.engine.state.journal.Past;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Counters;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.MessageRow;
import dev.tenet.internal.engine.transaction.agenda.Agenda;
import dev.tenet.internal.engine.transaction.agenda.AgendaSessions;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A transaction as its parts see it: the journal and the agenda, but none of the other parts. */
public abstract class Workspace implements Machine {
  protected final Program program;
  protected final State state;
  private final Context context;
  private final Journal journal;
  private final Agenda agenda;
  private final Outcome outcome;
  private final Steps steps;
  private final long lastOldId;
  private @Nullable Past past;
  private @Nullable LoopGuard loops;
  private @Nullable Map<Long, @Nullable Instance> forgotten;
  private @Nullable CodeEvents codeEvents;
  private boolean silenced;

  protected Workspace(Program program, State state, AgendaSessions sessions, Context context) {
    this.program = program;
    this.state = state;
    this.context = context;
    steps = new Steps(context.policy().maxSteps());
    journal = program.watchers().newJournal(state);
    lastOldId = state.ids().last(Space.OBJECT);
    outcome = new Outcome(journal);
    agenda = new Agenda(sessions, journal, this::followUp);
  }

  /** Brings every derived value up to date. */
  public abstract void deriveAll();

  /** Queues everything that the writes so far have affected. */
  public abstract void flush();

  /** The same at the end of an operation or an item, where what only the commit needs may wait. */
  protected abstract void followUp();

  /** Runs the consequence of a DRL match that was stored for later. */
  public abstract void runStoredMatch(Invocation invocation);

  @Override
  public final ObjectTable objects() {
    return state.objects();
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

  /** Follows a rollback of the journal. */
  protected final void rewindPast() {
    if (past != null) {
      past.rewind();
    }
  }

  /** The latest id that has been handed out in a space. */
  public final long lastId(Space space) {
    return state.ids().last(space);
  }

  /** Whether this transaction created the object. */
  public final boolean isNew(Instance object) {
    return object.id() > lastOldId;
  }

  public final Status status(Reaction rule, Instance object) {
    return silenced ? Status.IGNORED : state.work().statuses().of(rule, object);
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
    return new Past(journal, journal.size(), state.ids().last(Space.OBJECT));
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
    emit(objects().root(), name, fields);
  }

  @Override
  public final void emit(Instance author, String name, Struct fields) {
    MessageRow row =
        new MessageRow(
            state.ids().next(Space.MESSAGE),
            name,
            (Struct) requireNonNull(Values.detach(fields)),
            now(),
            false);
    journal.put(state.work().messages(), row);
    outcome.emitted(row.toMessage());
    requireNonNull(codeEvents).emitted(author, name, fields);
  }

  @Override
  public final @Nullable Object readInMethod(Instance object, Field field, @Nullable Object value) {
    return requireNonNull(codeEvents).readInMethod(object, field, value);
  }

  /** Called once, while the transaction is put together. */
  public final void reportTo(CodeEvents listener) {
    codeEvents = listener;
  }

  @Override
  public final long next(String name) {
    Counters counters = state.work().counters();
    Counters.Counter last = counters.named(name);
    Counters.Counter next =
        last == null
            ? new Counters.Counter(journal.newId(Space.COUNTER), name, 1)
            : new Counters.Counter(last.id(), name, last.value() + 1);
    journal.put(counters, next);
    return next.value();
  }

  @Override
  public final void warn(String warning) {
    outcome.warned(warning);
  }

  @Override
  public final void forget(Instance object) {
    forget(object.id(), object);
  }

  /** The object is null if only its id is at hand. */
  public final void forget(long id, @Nullable Instance object) {
    Map<Long, @Nullable Instance> all = forgotten == null ? new LinkedHashMap<>() : forgotten;
    forgotten = all;
    if (id > 0 && !all.containsKey(id)) {
      journal.onRollback(() -> all.remove(id));
      all.put(id, object);
    }
  }

  /** The objects whose past is to be erased at the commit, by id. */
  public final Map<Long, @Nullable Instance> forgotten() {
    return forgotten == null ? Collections.emptyMap() : forgotten;
  }
}
