package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.EventRoute;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds those for whom an event occurs: the rules of its object, and of objects that lead to it.
 */
final class Audience {
  private final Workspace tx;
  private final Program program;
  private final Activations activations;

  Audience(Workspace tx, Program program, Activations activations) {
    this.tx = tx;
    this.program = program;
    this.activations = activations;
  }

  /** Gives each subject once, oldest object first, with the positions whose filters it passes. */
  void find(
      CompiledClass.Listener listener,
      Instance object,
      @Nullable Object[] values,
      ObjLongConsumer<Invocation> found) {
    Reaction rule = listener.rule();
    if (listener.direct()) {
      if (tx.status(rule, object) != Status.IGNORED) {
        offer(rule, listener.events(), object, event(listener, object, values), found);
      }
      return;
    }
    Map<Instance, List<EventPattern.Single>> selves = selves(listener, object);
    if (selves.isEmpty()) {
      return;
    }
    Struct event = event(listener, object, values);
    if (!rule.owner().isRoot() || rule.singleEvent() != null) {
      selves.forEach((self, events) -> offer(rule, events, self, event, found));
      return;
    }
    // A schema-level rule has one history, in which this is one occurrence however many lead to it.
    long[] all = {0};
    selves.forEach(
        (self, events) -> offer(rule, events, self, event, (each, passed) -> all[0] |= passed));
    if (all[0] != 0) {
      found.accept(
          new Invocation(rule, tx.objects().root(), object, 0, Struct.EMPTY, event), all[0]);
    }
  }

  private Struct event(
      CompiledClass.Listener listener, Instance object, @Nullable Object[] values) {
    try {
      return Events.record(listener.events().get(0), object, tx.now(), values);
    } catch (Refusal misfit) {
      throw misfit.within(listener.rule(), object);
    }
  }

  private void offer(
      Reaction rule,
      List<EventPattern.Single> events,
      Instance self,
      Struct event,
      ObjLongConsumer<Invocation> found) {
    Instance subject = rule.owner().isRoot() ? tx.objects().root() : self;
    List<Invocation> invocations =
        rule.isTrigger()
            ? activations.on(rule, self).stream().map(row -> Invocation.of(row, event)).toList()
            : List.of(new Invocation(rule, subject, self, 0, Struct.EMPTY, event));
    for (Invocation invocation : invocations) {
      long positions = 0;
      for (EventPattern.Single single : events) {
        positions |=
            program.compiled(rule).passes(single, tx, invocation) ? 1L << single.position() : 0;
      }
      if (positions != 0) {
        found.accept(Events.labelled(invocation), positions);
      }
    }
  }

  /** What {@code self} can be, each with the events whose routes lead from it to the object. */
  private Map<Instance, List<EventPattern.Single>> selves(
      CompiledClass.Listener listener, Instance object) {
    Reaction rule = listener.rule();
    Map<Instance, List<EventPattern.Single>> selves =
        new TreeMap<>(Comparator.comparingLong(Instance::id));
    for (EventPattern.Single event : listener.events()) {
      for (Instance self : starts(event.route(), object)) {
        if ((rule.owner().isRoot() || rule.appliesTo(self.type()))
            && tx.status(rule, self) != Status.IGNORED) {
          selves.computeIfAbsent(self, unused -> new ArrayList<>()).add(event);
        }
      }
    }
    return selves;
  }

  /** Walks a route backwards. Each holder counts as a step, which bounds how many there are. */
  private Set<Instance> starts(EventRoute route, Instance end) {
    Set<Instance> reached = Set.of(route.start().isRoot() ? tx.objects().root() : end);
    for (int i = route.steps().size() - 1; i >= 0; i--) {
      ClassDef type = route.after(i);
      Set<Instance> holders = new HashSet<>();
      for (Instance held : reached) {
        tx.objects().holders(route.steps().get(i).field(), held, holders::add);
      }
      tx.steps().take(holders.size());
      holders.removeIf(holder -> !holder.exists() || !holder.type().isA(type));
      reached = holders;
    }
    return reached;
  }
}
