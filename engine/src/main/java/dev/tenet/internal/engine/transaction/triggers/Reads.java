package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Steps;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.transaction.agenda.AgendaItem;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Raises {@code read} events. Masking happens at once; all else is owed to a small commit of its
 * own, but for a composite event, which takes a read like any other event.
 */
public final class Reads {
  private final Workspace tx;
  private final Program program;
  private final Triggers triggers;
  private final List<Consumer<Triggers>> owed = new ArrayList<>();

  private @Nullable BiConsumer<Instance, Field> observer;
  private boolean readOnly;

  Reads(Workspace tx, Program program, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.triggers = triggers;
  }

  /** Runs an explanation, whose reads go to the observer and to no rule. */
  public @Nullable Object observing(
      BiConsumer<Instance, Field> reads, Supplier<@Nullable Object> work) {
    observer = reads;
    try {
      return work.get();
    } finally {
      observer = null;
    }
  }

  /** Says that the transaction may not write, so composite events are matched only after it. */
  public void leaveMatchesForLater() {
    readOnly = true;
  }

  public @Nullable Object read(Instance object, Field field, @Nullable Object live) {
    if (observer != null) {
      observer.accept(object, field);
    }
    List<CompiledClass.Listener> listeners = listeners(object, field);
    return listeners.isEmpty() ? live : raise(listeners, object, field, live);
  }

  @Nullable Object readInMethod(Instance object, Field field, @Nullable Object live) {
    List<CompiledClass.Listener> listeners =
        listeners(object, field).stream()
            .filter(listener -> listener.events().get(0).inMethods())
            .toList();
    // The method is one operation, whose derived changes go on waiting for its end.
    return listeners.isEmpty()
        ? live
        : triggers
            .events()
            .<@Nullable Object>interrupting(() -> raise(listeners, object, field, live));
  }

  private List<CompiledClass.Listener> listeners(Instance object, Field field) {
    return observer != null || !program.hasReadRules()
        ? List.of()
        : program.compiled(object.type()).listeners(EventKind.READ, field.name());
  }

  private @Nullable Object raise(
      List<CompiledClass.Listener> listeners, Instance object, Field field, @Nullable Object live) {
    Object value =
        live instanceof Collection<?> items ? Values.snapshot(items, field.type()) : live;
    @Nullable Object[] shown = {value};
    List<AgendaItem> items = new ArrayList<>();
    List<AgendaItem> masks = new ArrayList<>();
    for (CompiledClass.Listener listener : listeners) {
      CompiledReaction compiled = program.compiled(listener.rule());
      triggers
          .events()
          .audience()
          .find(
              listener,
              object,
              new Object[] {value},
              (invocation, positions) -> {
                if (listener.rule().singleEvent() == null) {
                  remember(invocation, positions);
                } else if (listener.rule().mode() != Coupling.IMMEDIATE) {
                  owed.add(
                      later ->
                          later
                              .separate()
                              .schedule(invocation, Job.Stage.CONDITION, Job.State.READY));
                } else if (compiled.runsSeparately()) {
                  items.add(
                      new AgendaItem(compiled.evaluation(), null, null, cause -> note(invocation)));
                } else {
                  masks.add(
                      new AgendaItem(
                          compiled.evaluation(),
                          null,
                          null,
                          cause -> shown[0] = mask(invocation, shown[0])));
                }
              });
    }
    // An audit comes first, so that it also records a read that is then aborted.
    tx.agenda().runAtOnce(items);
    tx.agenda().runAtOnce(masks);
    return shown[0] == null ? Values.absent(field.type()) : shown[0];
  }

  private void remember(Invocation invocation, long positions) {
    tx.steps().take(Steps.ACTION);
    if (readOnly) {
      triggers.histories().note(invocation, positions);
    } else {
      tx.agenda().add(triggers.histories().record(invocation, positions, false, null));
    }
  }

  private void note(Invocation invocation) {
    if (triggers.reactions().isReady(invocation)) {
      owed.add(later -> later.reactions().fire(invocation, null));
    }
  }

  /** Each mask starts from what the one before has left, so that none can reveal more. */
  private @Nullable Object mask(Invocation invocation, @Nullable Object shown) {
    Reaction rule = invocation.rule();
    if (tx.status(rule, invocation.self()) != Status.ENFORCED
        || !triggers.reactions().isReady(invocation)) {
      return shown;
    }
    if (rule.isTrigger()) {
      owed.add(later -> later.reactions().spend(invocation));
    }
    EventNames names = rule.body().names();
    Function<Variable, @Nullable Object> last =
        program
            .compiled(rule)
            .run(
                Job.Stage.ACTION,
                tx,
                invocation.withEvent(invocation.event().with("value", shown)));
    for (Variable part : names.parts()) {
      if (part.name().equals("value") && !Values.identical(last.apply(part), shown)) {
        return last.apply(part);
      }
    }
    return ((Struct) requireNonNull(last.apply(names.event()))).get("value");
  }

  boolean owesAnything() {
    return !owed.isEmpty();
  }

  /** Records what the reads fired, in a later transaction. */
  void payIn(Triggers later) {
    owed.forEach(debt -> debt.accept(later));
  }
}
