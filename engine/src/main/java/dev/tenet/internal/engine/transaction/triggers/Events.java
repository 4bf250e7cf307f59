package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Causes;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Raises primitive events, and queues the triggers and rules that wait for them. */
public final class Events {
  private record Cell(Instance object, Field field) {}

  private record Interrupted(Map<Cell, Change> changes, @Nullable Interrupted outer) {}

  private static final List<String> OF_TIME = List.of("object", "time", "due");
  private static final List<String> OF_VALUES = List.of("object", "time", "value", "oldValue");

  private final Workspace tx;
  private final Program program;
  private final Audience audience;
  private final Triggers triggers;

  /** The first change of each derived value in this operation. */
  private Map<Cell, Change> derivedChanges = new LinkedHashMap<>();

  /** The same for the operations that this one interrupts, innermost first. */
  private @Nullable Interrupted interrupted;

  Events(Workspace tx, Program program, WorkTables work, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.audience = new Audience(tx, program, work.activations());
    this.triggers = triggers;
  }

  /** Raises the event of a write to an attribute. */
  public void raise(Change change) {
    String name = requireNonNull(change.field()).name();
    if (!change.object().exists()) {
      return;
    }
    switch (change.kind()) {
      case ASSIGNED ->
          raise(EventKind.CHANGED, change.object(), name, change, change.after(), change.before());
      case ADDED -> raise(EventKind.ADDED, change.object(), name, change, change.after());
      default -> raise(EventKind.REMOVED, change.object(), name, change, change.before());
    }
  }

  public void noteDerived(Change change) {
    derivedChanges.computeIfAbsent(
        new Cell(change.object(), requireNonNull(change.field())),
        cell -> firstChange(cell, change));
  }

  /**
   * An event starts from the value that the last one gave, so it takes over what an interrupted
   * operation has changed.
   */
  private Change firstChange(Cell cell, Change change) {
    for (Interrupted each = interrupted; each != null; each = each.outer()) {
      Map<Cell, Change> outer = each.changes();
      Change earlier = outer.get(cell);
      if (earlier != null) {
        tx.journal().onRollback(() -> outer.put(cell, earlier));
        outer.remove(cell);
        return earlier;
      }
    }
    return change;
  }

  /** Runs work in the middle of an operation, whose derived changes go on waiting for its end. */
  public <T extends @Nullable Object> T interrupting(Supplier<T> work) {
    tx.deriveAll();
    Map<Cell, Change> inner = new LinkedHashMap<>();
    Interrupted waiting = new Interrupted(derivedChanges, interrupted);
    interrupted = waiting;
    derivedChanges = inner;
    try {
      T result = work.get();
      waiting.changes().putAll(derivedChanges);
      return result;
    } finally {
      interrupted = waiting.outer();
      derivedChanges = waiting.changes();
    }
  }

  /** A value that is an error counts as null here, since nobody has read it. */
  void raiseDerived() {
    if (derivedChanges.isEmpty()) {
      return;
    }
    Map<Cell, Change> changes = derivedChanges;
    forgetDerived();
    changes.forEach(
        (cell, change) -> {
          Instance object = cell.object();
          Object before =
              change.before() instanceof KeptError
                  ? Values.absent(cell.field().type())
                  : change.before();
          Object after =
              object.get(cell.field()) instanceof KeptError
                  ? Values.absent(cell.field().type())
                  : object.get(cell.field());
          String name = cell.field().name();
          Collection<?> earlier = Values.rows(before);
          Collection<?> later = Values.rows(after);
          if (object.exists() && earlier != null && later != null) {
            Values.minus(earlier, later)
                .forEach(item -> raise(EventKind.REMOVED, object, name, change, item));
            Values.minus(later, earlier)
                .forEach(item -> raise(EventKind.ADDED, object, name, change, item));
          } else if (object.exists() && !Values.equal(before, after)) {
            raise(EventKind.CHANGED, object, name, change, after, before);
          }
        });
  }

  void forgetDerived() {
    derivedChanges = new LinkedHashMap<>();
  }

  /** Raises an event. Its {@code values} go with the names that it gives, in order. */
  public void raise(
      EventKind kind,
      Instance object,
      String member,
      @Nullable Cause cause,
      @Nullable Object... values) {
    List<CompiledClass.Listener> listeners =
        program.compiled(object.type()).listeners(kind, member);
    if (listeners.isEmpty()) {
      return;
    }
    List<AgendaItem> atOnce = new ArrayList<>();
    for (CompiledClass.Listener listener : listeners) {
      Reaction rule = listener.rule();
      AgendaRule evaluation = program.compiled(rule).evaluation();
      Consumer<AgendaItem> queue =
          (kind == EventKind.DELETING || kind == EventKind.CALLING) && !evaluation.deferred()
              ? atOnce::add
              : tx.agenda()::add;
      Causes.explained(
          cause,
          () ->
              audience.find(
                  listener,
                  object,
                  values,
                  (invocation, positions) -> {
                    if (rule.singleEvent() != null) {
                      queue.accept(
                          new AgendaItem(
                                  evaluation,
                                  null,
                                  cause,
                                  reason ->
                                      Causes.explained(reason, () -> evaluate(invocation, reason)))
                              .about(invocation.subject()));
                    } else {
                      boolean last =
                          kind == EventKind.DELETING && object.equals(invocation.subject());
                      queue.accept(
                          triggers
                              .histories()
                              .record(invocation, positions, last, cause)
                              .about(invocation.subject()));
                    }
                  }));
    }
    if (!atOnce.isEmpty()) {
      interrupting(
          () -> {
            tx.agenda().runAtOnce(atOnce);
            return atOnce;
          });
    }
  }

  Audience audience() {
    return audience;
  }

  static Struct record(
      EventPattern.Single single, Instance object, Instant time, @Nullable Object... values) {
    Struct plain = Invocation.plainEvent(object, time);
    if (single.message() != null) {
      return MessageEvent.of(single, plain, (Struct) requireNonNull(values[0]));
    }
    if (single.member() instanceof Routine method) {
      Struct event = plain;
      for (int i = 0; i < values.length; i++) {
        event = event.with(method.parameters().get(i).name(), values[i]);
      }
      return event;
    }
    return plain.extended(
        single.kind().isTimed() ? OF_TIME : OF_VALUES.subList(0, 2 + values.length), values);
  }

  /** A single event with a label can be reached through that too. */
  static Invocation labelled(Invocation invocation) {
    EventPattern.Single single = invocation.rule().singleEvent();
    return single == null || single.label() == null
        ? invocation
        : invocation.withEvent(invocation.event().with(single.label(), invocation.event()));
  }

  void evaluate(Invocation invocation, @Nullable Cause cause) {
    if (invocation.rule().mode() == Coupling.SEPARATE
        || invocation.rule().isOnlyOn(EventKind.ABORTED)) {
      triggers.separate().schedule(invocation, Job.Stage.CONDITION, Job.State.READY);
    } else if (triggers.reactions().isReady(invocation)) {
      triggers.reactions().fire(invocation, cause);
    }
  }
}
