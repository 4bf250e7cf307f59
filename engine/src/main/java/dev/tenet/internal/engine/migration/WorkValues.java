package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.drl.run.StoredMatches;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.ValueSet;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Fits the arguments and events that one piece of waiting work holds to its new rule. */
record WorkValues(Reaction old, Reaction rule, WorkValues.Means means) {
  /** What all pieces share. */
  record Means(
      SchemaModel from,
      SchemaModel to,
      ObjectCopier objects,
      Conversions conversions,
      Losses losses) {}

  /** Whose values they are, with the names that allow their loss. */
  record Place(String name, List<String> names, Means means) {
    @Nullable Object fit(@Nullable Object value, @Nullable Type from, Type type, String part) {
      Trimming trimming = new Trimming(means.conversions());
      Object fitted = trimming.fit(value, from, type, Values.absent(type));
      for (Trimming.Cut cut : trimming.cuts()) {
        means
            .losses()
            .add(cut, cut.noun(), "of '" + part + cut.path() + "' in " + name, null, names);
      }
      return fitted;
    }
  }

  Struct arguments(Struct given) {
    return arguments(given, old.parameters(), rule.parameters(), place());
  }

  static Struct arguments(Struct given, List<Variable> before, List<Variable> after, Place place) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (Variable parameter : after) {
      String name = parameter.name();
      Type from =
          before.stream()
              .filter(each -> each.name().equals(name))
              .map(Variable::type)
              .findFirst()
              .orElse(null);
      values.put(
          name,
          place.fit(
              place.means().objects().counterparts(given.get(name)), from, parameter.type(), name));
    }
    given.forEach(
        (name, value) -> {
          if (value != null && !values.containsKey(name)) {
            place
                .means()
                .losses()
                .add("value", "of '" + name + "' in " + place.name(), place.names());
          }
        });
    return Struct.copyOf(values);
  }

  /** A lane that is an enum value is renamed, so that later tasks of it still wait their turn. */
  @Nullable Object lane(@Nullable Object lane) {
    Expr code = old.task().code().get().lane();
    return code != null && code.type() instanceof EnumType type && lane instanceof String value
        ? means.conversions().rename(type, value)
        : lane;
  }

  /** The label of a single event holds a copy of it, whose losses are not counted twice. */
  Struct event(Struct given) {
    String oldLabel = label(old);
    String label = label(rule);
    if (label == null || oldLabel == null || !given.containsKey(oldLabel)) {
      return event(given, old.body().names(), rule.body().names());
    }
    Struct event = event(without(given, oldLabel), old.body().names(), rule.body().names());
    return event.with(label, event);
  }

  /** Parts that the new rule does not know are kept, since a timeout has some of its own. */
  Struct event(Struct given, EventNames from, EventNames to) {
    StructType before = (StructType) from.event().type();
    StructType after = (StructType) to.event().type();
    // Such as a method's parameter that has another name now, under which the rule would read null.
    boolean hasNewParts = !before.names().containsAll(after.names());
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    given.forEach(
        (name, value) -> {
          Type part = after.part(name);
          Object copy = means.objects().counterparts(value);
          if (part == null && value != null && hasNewParts && before.part(name) != null) {
            means.losses().add("value", "of '" + name + "' in " + rule, names());
          }
          parts.put(name, part == null ? copy : fit(copy, before.part(name), part, name));
        });
    return Struct.copyOf(parts);
  }

  /** The variables of a DRL match have no declared types, but each struct in them has its name. */
  Struct variables(Struct given) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    given.forEach(
        (name, value) -> values.put(name, fitStructs(means.objects().counterparts(value), name)));
    return Struct.copyOf(values);
  }

  private @Nullable Object fitStructs(@Nullable Object value, String name) {
    if (value instanceof ValueMap map) {
      return map.map(key -> key, item -> fitStructs(item, name));
    }
    if (value instanceof Collection<?> items) {
      List<?> fitted = items.stream().map(item -> fitStructs(item, name)).toList();
      return value instanceof ValueSet ? ValueSet.of(fitted) : fitted;
    }
    if (value instanceof Struct parts
        && parts.get(StoredMatches.STRUCT) instanceof String struct
        && means.to().types().get(struct) instanceof StructType type) {
      return fit(without(parts, StoredMatches.STRUCT), means.from().types().get(struct), type, name)
              instanceof Struct fitted
          ? fitted.with(StoredMatches.STRUCT, struct)
          : null;
    }
    return value;
  }

  private @Nullable Object fit(
      @Nullable Object value, @Nullable Type from, Type type, String name) {
    return place().fit(value, from, type, name);
  }

  private Place place() {
    return new Place(rule.toString(), names(), means);
  }

  private List<String> names() {
    return Losses.names(old.owner(), old.name());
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
