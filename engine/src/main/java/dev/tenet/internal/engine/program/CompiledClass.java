package dev.tenet.internal.engine.program;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Expression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What there is to do for the objects of one class. */
public final class CompiledClass {
  /**
   * The primitive events of one rule that an event may count as.
   *
   * @param direct whether for all of them {@code self} is the event's object
   */
  public record Listener(Reaction rule, List<EventPattern.Single> events, boolean direct) {}

  /** An attribute of a new object, with its default if it has one. */
  public record Blank(Field field, @Nullable Expression fallback) {}

  /** An attribute with an {@code initial}. */
  public record Initial(Attribute attribute, Expression value) {}

  private record Topic(EventKind kind, String member) {}

  private final Map<Field, Expression> defaults = new HashMap<>();
  private final List<Blank> plain = new ArrayList<>();
  private final List<Blank> linking = new ArrayList<>();
  private final List<Initial> initials = new ArrayList<>();
  private final List<Constraint> constraints;
  private final List<Reaction> reactions;
  private final List<Reaction> automatic;
  private final List<Reaction> takenAsArgumentBy;
  private final Map<Topic, List<Listener>> listeners = new HashMap<>();
  private boolean derivedEvents;

  CompiledClass(ClassDef type, SchemaModel schema, CodeCompiler compiler) {
    Set<Attribute> seen = new HashSet<>();
    for (Attribute attribute : type.members(Attribute.class)) {
      addBlank(attribute, compiler);
      addInitial(attribute, type, compiler, seen);
    }
    constraints = type.members(Constraint.class);
    reactions = type.members(Reaction.class).stream().filter(rule -> !rule.isTask()).toList();
    automatic = reactions.stream().filter(rule -> rule.options().auto()).toList();
    List<Reaction> all =
        schema.rules().stream()
            .filter(rule -> rule instanceof Reaction && !rule.isTask())
            .map(Reaction.class::cast)
            .toList();
    takenAsArgumentBy =
        all.stream()
            .filter(
                rule ->
                    rule.parameters().stream()
                        .anyMatch(p -> p.type().referencedClasses().stream().anyMatch(type::isA)))
            .toList();
    all.forEach(rule -> listen(rule, type));
  }

  private void addBlank(Attribute attribute, CodeCompiler compiler) {
    Field field = attribute.field();
    Expr fallback = attribute.options().defaultValue();
    if (fallback != null) {
      defaults.put(field, compiler.expression(fallback, List.of()));
    }
    (field.type().hasRows() || field.type().holdsObjects() ? linking : plain)
        .add(new Blank(field, defaults.get(field)));
  }

  /** An initial value comes after those that it reads. */
  private void addInitial(
      Attribute attribute, ClassDef type, CodeCompiler compiler, Set<Attribute> seen) {
    Attribute.Options options = attribute.options();
    Formula initial = options.initial();
    if (options.defaultValue() == null && initial != null && seen.add(attribute)) {
      attributesRead(initial, type).forEach(input -> addInitial(input, type, compiler, seen));
      initials.add(
          new Initial(attribute, compiler.expression(initial.value(), List.of(initial.self()))));
    }
  }

  private static List<Attribute> attributesRead(Formula formula, ClassDef type) {
    List<Attribute> read = new ArrayList<>();
    for (Expr expr : Trees.flatten(formula.value())) {
      Member member =
          expr instanceof Expr.Read e && e.target().equals(new Expr.Local(formula.self()))
              ? type.member(e.field().name())
              : null;
      if (member instanceof Attribute attribute) {
        read.add(attribute);
      } else if (member instanceof Derived derived) {
        read.addAll(attributesRead(derived.formula(), type));
      }
    }
    return read;
  }

  private void listen(Reaction rule, ClassDef type) {
    Map<Topic, List<EventPattern.Single>> byTopic = new HashMap<>();
    for (EventPattern.Single event : rule.events()) {
      if (occursOn(type, rule, event)) {
        byTopic
            .computeIfAbsent(new Topic(event.kind(), event.topic()), topic -> new ArrayList<>())
            .add(event);
        derivedEvents |= event.member() instanceof Derived && event.kind() != EventKind.READ;
      }
    }
    byTopic.forEach(
        (topic, events) ->
            listeners
                .computeIfAbsent(topic, unused -> new ArrayList<>())
                .add(
                    new Listener(rule, events, events.stream().allMatch(CompiledClass::isDirect))));
  }

  private static boolean occursOn(ClassDef type, Reaction rule, EventPattern.Single event) {
    return isAnyonesMessage(event)
        || (type.isA(event.type())
            && !event.kind().isTimed()
            && (rule.owner().isRoot() || !event.route().isDirect() || rule.appliesTo(type)));
  }

  private static boolean isDirect(EventPattern.Single event) {
    return event.route().isDirect() && !isAnyonesMessage(event);
  }

  private static boolean isAnyonesMessage(EventPattern.Single event) {
    return event.kind() == EventKind.EMITTED && event.type().isRoot();
  }

  public Map<Field, Expression> defaults() {
    return defaults;
  }

  /** The attributes whose values are single and hold no object. */
  public List<Blank> plain() {
    return plain;
  }

  /** The other attributes. */
  public List<Blank> linking() {
    return linking;
  }

  /** In the order in which to evaluate them. */
  public List<Initial> initials() {
    return initials;
  }

  public List<Constraint> constraints() {
    return constraints;
  }

  public List<Reaction> reactions() {
    return reactions;
  }

  /** The triggers that are activated on each new object. */
  public List<Reaction> automatic() {
    return automatic;
  }

  /** The triggers that can have one of its objects as an argument. */
  public List<Reaction> takenAsArgumentBy() {
    return takenAsArgumentBy;
  }

  public boolean hasListeners() {
    return !listeners.isEmpty();
  }

  /** Who waits for an event; {@code member} is empty for one that names none. */
  public List<Listener> listeners(EventKind kind, String member) {
    return listeners.isEmpty()
        ? List.of()
        : listeners.getOrDefault(new Topic(kind, member), List.of());
  }

  /** Whether some rule waits for a derived attribute to change. */
  public boolean hasDerivedEvents() {
    return derivedEvents;
  }
}
