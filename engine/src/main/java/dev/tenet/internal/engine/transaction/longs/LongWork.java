package dev.tenet.internal.engine.transaction.longs;

import static java.util.Objects.requireNonNull;

import dev.tenet.Firing;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Compensations;
import dev.tenet.internal.engine.state.work.LongParts;
import dev.tenet.internal.engine.state.work.LongTables;
import dev.tenet.internal.engine.state.work.LongTransactions;
import dev.tenet.internal.engine.state.work.LongTransactions.Open;
import dev.tenet.internal.engine.state.work.PendingChecks;
import dev.tenet.internal.engine.state.work.Searches;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one transaction does to long transactions. */
public final class LongWork {
  /** The rule's name of a refused cancel, among the failures. */
  public static final String FAILED_AS = "cancel";

  private static final int LONGEST_NAME = 255;
  private static final int LONGEST_ERROR = 100_000;

  private final Workspace tx;
  private final Program program;
  private final Checks checks;
  private final LongTables tables;

  /** The id of the one that this transaction is a step of, or 0. */
  private long step;

  /** Those that it has set out to cancel. They are listed as failed if it is refused. */
  private final Set<String> cancelling = new LinkedHashSet<>();

  public LongWork(Workspace tx, Program program, Checks checks, LongTables tables) {
    this.tx = tx;
    this.program = program;
    this.checks = checks;
    this.tables = tables;
  }

  public static void checkName(String name) {
    if (name.isBlank()
        || name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "the name of a long transaction has 1 to "
              + LONGEST_NAME
              + " characters, none of them a control character, but is "
              + Text.brief(name));
    }
  }

  /** Null unless this transaction is a step. */
  public @Nullable Open current() {
    return step == 0 ? null : tables.open().get(step);
  }

  public void step(String name) {
    Open current = current();
    if (current != null && !current.name().equals(name)) {
      throw new IllegalStateException(
          "this transaction is already a step of " + Text.literal(current.name()));
    }
    if (current == null) {
      Open earlier = tables.open().named(name);
      Open row =
          earlier != null
              ? earlier.withStep()
              : new Open(
                  tx.journal().newId(Space.LONG_TRANSACTION),
                  name,
                  tx.now(),
                  tx.user(),
                  1,
                  null,
                  null);
      long before = step;
      tx.journal().onRollback(() -> step = before);
      tx.journal().put(tables.open(), row);
      step = row.id();
    }
  }

  public Open require(String name) {
    Open row = tables.open().named(name);
    if (row == null) {
      throw Refusal.error(
          "there is no open long transaction "
              + Text.brief(name)
              + "; it may have been finished or cancelled, or have passed its deadline");
    }
    return row;
  }

  public void cancelAt(String name, @Nullable Instant deadline) {
    Open row = require(name);
    tx.journal().put(tables.open(), row.with(deadline, row.failure()));
  }

  /**
   * Whether a check of a final constraint is not to run now. A step leaves a failing one pending.
   */
  public boolean excuses(CompiledConstraint check, Instance object) {
    Open current = current();
    if (current == null) {
      return tables.pending().has(check.constraint(), object);
    }
    String name = check.constraint().name();
    if (tables.pending().on(object).stream()
            .noneMatch(row -> row.owner() == current.id() && row.constraint().equals(name))
        && fails(check, object)) {
      tx.journal()
          .put(
              tables.pending(),
              new PendingChecks.Pending(
                  tx.journal().newId(Space.PENDING_CHECK), current.id(), object.id(), name));
    }
    return true;
  }

  /** Half a design may well divide by zero. */
  private boolean fails(CompiledConstraint check, Instance object) {
    try {
      return check.fails(tx, object);
    } catch (Refusal error) {
      if (error.isShortage() || error.getCause() != null) {
        throw error;
      }
      return true;
    }
  }

  /** Records a compensating call, if this is a step. */
  public void undo(Instance object, Routine method, @Nullable Object[] arguments) {
    Open current = current();
    if (current == null) {
      return;
    }
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      Variable parameter = method.parameters().get(i);
      values.put(
          parameter.name(),
          arguments[i] instanceof Collection<?> items
              ? Values.snapshot(items, parameter.type())
              : arguments[i]);
    }
    Compensations.Call call =
        new Compensations.Call(
            tx.journal().newId(Space.COMPENSATION),
            current.id(),
            object,
            method.name(),
            Struct.copyOf(values));
    tx.journal().put(tables.compensations(), call);
  }

  public void finish(String name) {
    Open row = require(name);
    for (Searches.Waiting search : tables.searches().of(row)) {
      if (tx.objects().byId(search.object()) != null) {
        throw Refusal.error(
            Text.literal(name)
                + " still waits for an answer to question "
                + search.id()
                + ": "
                + search.prompt());
      }
    }
    end(row);
  }

  public void cancel(String name) {
    Open row = require(name);
    if (cancelling.add(name)) {
      tx.journal().onRollback(() -> cancelling.remove(name));
    }
    List<Compensations.Call> calls = new ArrayList<>(tables.compensations().of(row));
    Collections.reverse(calls);
    end(row);
    calls.forEach(this::compensate);
  }

  /** Ends the searches that wait on an object, whose design has gone with its class. */
  public void dropSearches(Instance object) {
    tables.searches().all().stream()
        .filter(search -> search.object() == object.id())
        .toList()
        .forEach(search -> tx.journal().remove(tables.searches(), search.id()));
  }

  public List<String> cancelling() {
    return List.copyOf(cancelling);
  }

  private void compensate(Compensations.Call call) {
    Instance object = call.object();
    if (!(object.type().member(call.method()) instanceof Routine method)) {
      tx.warn(
          object
              + " no longer has the method '"
              + call.method()
              + "', so its compensation is left out");
      return;
    }
    tx.outcome().add(method.fullName(), Firing.Kind.COMPENSATED, object, "");
    @Nullable Object[] arguments =
        method.parameters().stream()
            .map(
                parameter ->
                    Optional.ofNullable(call.arguments().get(parameter.name()))
                        .orElse(Values.absent(parameter.type())))
            .toArray();
    var unused = program.compiler().call(tx, object, method, arguments, false);
    tx.endOperation();
  }

  /** Its checks join the deferred ones, and so come after whatever else the transaction does. */
  private void end(Open row) {
    List<PendingChecks.Pending> pending = List.copyOf(tables.pending().of(row));
    removeAll(tables.pending(), row);
    removeAll(tables.compensations(), row);
    removeAll(tables.searches(), row);
    tx.journal().remove(tables.open(), row.id());
    pending.forEach(this::raise);
  }

  private <R extends LongParts.Part> void removeAll(LongParts<R> table, Open owner) {
    List.copyOf(table.of(owner)).forEach(part -> tx.journal().remove(table, part.id()));
  }

  private void raise(PendingChecks.Pending check) {
    Instance object = tx.objects().byId(check.object());
    if (object != null
        && object.type().member(check.constraint()) instanceof Constraint constraint) {
      checks.raise(constraint, object, null, true);
    }
  }

  /** After a schema change, what is no longer final must hold at once. */
  public void checkWhatIsNoLongerFinal() {
    for (PendingChecks.Pending check : List.copyOf(tables.pending().all())) {
      Instance object = tx.objects().byId(check.object());
      if (object == null
          || !(object.type().member(check.constraint()) instanceof Constraint constraint
              && constraint.isFinal())) {
        tx.journal().remove(tables.pending(), check.id());
        raise(check);
      }
    }
  }

  /** Lists a refused cancel. A deadline that has passed is not tried again by itself. */
  public void fail(String name, String rule, String reason) {
    Open row = tables.open().named(name);
    if (row == null) {
      return;
    }
    LongTransactions.Failed earlier = row.failure();
    LongTransactions.Failed failure =
        new LongTransactions.Failed(
            earlier == null ? tx.journal().newId(Space.JOB) : earlier.id(),
            earlier == null ? 1 : earlier.attempts() + 1,
            Text.cut(
                "cancelling " + Text.literal(name) + " was refused by " + rule + ": " + reason,
                LONGEST_ERROR));
    Instant deadline = row.deadline();
    tx.journal()
        .put(
            tables.open(),
            row.with(deadline != null && deadline.isAfter(tx.now()) ? deadline : null, failure));
    tx.outcome()
        .add(
            FAILED_AS,
            Firing.Kind.FAILED,
            tx.objects().root(),
            failure.error() + "; it is listed as failure " + failure.id());
  }

  /** Takes a failure off the list, and says whether it was a cancel. A retry falls due at once. */
  public boolean resolve(long failureId, boolean retry) {
    for (Open row : tables.open().failed()) {
      if (requireNonNull(row.failure()).id() == failureId) {
        tx.context().authorize(retry ? "retry" : "discard", FAILED_AS);
        tx.journal().put(tables.open(), row.with(retry ? tx.now() : row.deadline(), null));
        return true;
      }
    }
    return false;
  }
}
