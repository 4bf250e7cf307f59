package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.drl.run.StoredMatches;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits the arguments and events that waiting work holds to its new rule. */
record WorkValues(SchemaModel schema, ObjectCopier objects, Losses losses) {
  Struct arguments(Struct old, Reaction rule) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Variable parameter : rule.parameters()) {
      String name = parameter.name();
      values.put(name, fit(objects.counterparts(old.get(name)), parameter.type(), name, rule));
    }
    old.forEach(
        (name, value) -> {
          if (value != null && !values.containsKey(name)) {
            losses.add("value", "of '" + name + "' in " + rule, null);
          }
        });
    return Struct.copyOf(values);
  }

  /** The label of a single event holds a copy of it, whose losses are not counted twice. */
  Struct event(Invocation old, Reaction rule) {
    String oldLabel = label(old.rule());
    String label = label(rule);
    StructType type = (StructType) rule.body().names().event().type();
    if (label == null || oldLabel == null || !old.event().containsKey(oldLabel)) {
      return event(old.event(), type, rule);
    }
    Struct event = event(without(old.event(), oldLabel), type, rule);
    return event.with(label, event);
  }

  /** Parts that the new rule does not know are kept, since a timeout has some of its own. */
  Struct event(Struct old, StructType type, Reaction rule) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    old.forEach(
        (name, value) -> {
          Type part = type.part(name);
          Object copy = objects.counterparts(value);
          parts.put(name, part == null ? copy : fit(copy, part, name, rule));
        });
    return Struct.copyOf(parts);
  }

  /** The variables of a DRL match have no declared types, but each struct in them has its name. */
  Struct variables(Struct old, Reaction rule) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    old.forEach(
        (name, value) -> values.put(name, fitStructs(objects.counterparts(value), name, rule)));
    return Struct.copyOf(values);
  }

  private @Nullable Object fitStructs(@Nullable Object value, String name, Reaction rule) {
    if (value instanceof ValueMap map) {
      return map.map(key -> key, item -> fitStructs(item, name, rule));
    }
    if (value instanceof Collection<?> items) {
      List<?> fitted = items.stream().map(item -> fitStructs(item, name, rule)).toList();
      return value instanceof ValueSet ? ValueSet.of(fitted) : fitted;
    }
    if (value instanceof Struct parts
        && parts.get(StoredMatches.STRUCT) instanceof String struct
        && schema.types().get(struct) instanceof StructType type) {
      return fit(without(parts, StoredMatches.STRUCT), type, name, rule) instanceof Struct fitted
          ? fitted.with(StoredMatches.STRUCT, struct)
          : null;
    }
    return value;
  }

  private @Nullable Object fit(@Nullable Object value, Type type, String name, Reaction rule) {
    Trimming trimming = new Trimming();
    Object fitted = trimming.fit(value, type, Values.absent(type));
    for (Trimming.Cut cut : trimming.cuts()) {
      losses.add(cut.noun(), "of '" + name + cut.path() + "' in " + rule, cut.cause());
    }
    return fitted;
  }

  private static @Nullable String label(Reaction rule) {
    EventPattern.Single event = rule.singleEvent();
    return event == null ? null : event.label();
  }

  private static Struct without(Struct struct, String name) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>(struct);
    parts.remove(name);
    return Struct.copyOf(parts);
  }
}
