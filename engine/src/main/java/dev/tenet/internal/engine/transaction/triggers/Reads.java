package dev.tenet.internal.engine.transaction.triggers;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.agenda.Task;
import dev.tenet.internal.engine.program.Blueprint;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.engine.work.Job;
import dev.tenet.internal.engine.work.Occasion;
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
 * own.
 */
public final class Reads {
  private final Workspace tx;
  private final Triggers triggers;
  private final List<Consumer<Triggers>> owed = new ArrayList<>();

  private @Nullable BiConsumer<Instance, Field> observer;

  Reads(Workspace tx, Triggers triggers) {
    this.tx = tx;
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

  public @Nullable Object read(Instance object, Field field, @Nullable Object live) {
    if (observer != null) {
      observer.accept(object, field);
    }
    List<Blueprint.Listener> listeners =
        observer != null || !tx.db().hasReadRules()
            ? List.of()
            : tx.db().blueprint(object.type()).listeners(EventKind.READ, field.name());
    if (listeners.isEmpty()) {
      return live;
    }
    Object value =
        live instanceof Collection<?> items ? Values.snapshot(items, field.type()) : live;
    @Nullable Object[] shown = {value};
    List<Task> tasks = new ArrayList<>();
    List<Task> masks = new ArrayList<>();
    for (Blueprint.Listener listener : listeners) {
      CompiledReaction compiled = tx.db().compiled(listener.rule());
      triggers
          .events()
          .occur(
              listener,
              object,
              new Object[] {value},
              (occasion, positions) -> {
                if (listener.rule().mode() != Coupling.IMMEDIATE) {
                  owed.add(
                      later ->
                          later
                              .separate()
                              .schedule(occasion, Job.Stage.CONDITION, Job.State.READY));
                } else if (compiled.runsSeparately()) {
                  tasks.add(new Task(compiled.evaluation(), null, null, cause -> note(occasion)));
                } else {
                  masks.add(
                      new Task(
                          compiled.evaluation(),
                          null,
                          null,
                          cause -> shown[0] = mask(occasion, shown[0])));
                }
              });
    }
    // An audit comes first, so that it also records a read that is then aborted.
    tx.agenda().runAtOnce(tasks);
    tx.agenda().runAtOnce(masks);
    return shown[0] == null ? Values.absent(field.type()) : shown[0];
  }

  private void note(Occasion occasion) {
    if (triggers.reactions().isReady(occasion)) {
      owed.add(later -> later.reactions().fire(occasion, null));
    }
  }

  /** Each mask starts from what the one before has left, so that none can reveal more. */
  private @Nullable Object mask(Occasion occasion, @Nullable Object shown) {
    Reaction rule = occasion.rule();
    if (tx.status(rule, occasion.self()) != Status.ENFORCED
        || !triggers.reactions().isReady(occasion)) {
      return shown;
    }
    if (rule.isTrigger()) {
      owed.add(later -> later.reactions().spend(occasion));
    }
    EventNames names = rule.body().names();
    Function<Variable, @Nullable Object> last =
        tx.db()
            .compiled(rule)
            .run(Job.Stage.ACTION, tx, occasion.withEvent(occasion.event().with("value", shown)));
    for (Variable part : names.parts()) {
      if (part.name().equals("value") && !Values.identical(last.apply(part), shown)) {
        return last.apply(part);
      }
    }
    return ((Struct) requireNonNull(last.apply(names.event()))).get("value");
  }

  public boolean owesAnything() {
    return !owed.isEmpty();
  }

  /** Records what the reads fired, in a later transaction. */
  public void payIn(Triggers later) {
    owed.forEach(debt -> debt.accept(later));
  }
}
