package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.engine.drl.compile.CompiledDrl;
import dev.tenet.internal.engine.javatypes.Codec;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.javatypes.Mapping;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.model.Consequence;
import org.drools.model.Drools;
import org.drools.model.Model;
import org.drools.model.Rule;
import org.drools.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Carries the variables of a match to a later transaction: objects by id, and the rest as values.
 */
public final class StoredMatches {
  /** The part in which a stored struct has its name. No schema can spell it. */
  public static final String STRUCT = "$struct";

  private static final List<Class<?>> VALUES =
      List.of(
          String.class,
          Long.class,
          Integer.class,
          Short.class,
          Byte.class,
          Double.class,
          Float.class,
          BigDecimal.class,
          Boolean.class,
          LocalDate.class,
          Instant.class,
          Duration.class,
          Activation.class,
          ArrayList.class,
          LinkedHashSet.class,
          LinkedHashMap.class);

  private final Map<String, Rule> rules = new HashMap<>();
  private final FactScope scope;

  StoredMatches(List<Model> models, FactScope scope) {
    this.scope = scope;
    models.forEach(model -> model.getRules().forEach(rule -> rules.put(rule.getName(), rule)));
  }

  /** Reports the variables of separate rules that could not be stored. */
  public static void check(SchemaModel schema, CompiledDrl compiled, Problems problems) {
    if (schema.declared(Reaction.class).stream()
        .noneMatch(rule -> rule.drl() != null && rule.options().run() == Coupling.SEPARATE)) {
      return;
    }
    for (Rule rule :
        compiled.models().stream().flatMap(model -> model.getRules().stream()).toList()) {
      if (schema.ruleNamed(rule.getName()) instanceof Reaction declared
          && declared.options().run() == Coupling.SEPARATE) {
        variables(rule)
            .filter(variable -> !isStorable(variable.getType(), schema))
            .forEach(
                variable ->
                    problems.add(
                        declared.span(),
                        "a separate match is stored, but "
                            + variable.getName()
                            + " is a "
                            + variable.getType().getName(),
                        "bind objects and plain values, and compute the rest in the consequence"));
      }
    }
  }

  private static boolean isStorable(Class<?> type, SchemaModel schema) {
    return type.isPrimitive()
        || TypedEntity.class.isAssignableFrom(type)
        || (!schema.javaNames().isEmpty()
            && (schema.javaNames().containsValue(type.getName()) || Mapping.isPlain(type)))
        || (type.isRecord() && type.getPackageName().equals(schema.javaPackage()))
        || VALUES.stream().anyMatch(type::isAssignableFrom);
  }

  private static Stream<Variable<?>> variables(Rule rule) {
    return Stream.<Variable<?>>of(rule.getDefaultConsequence().getVariables())
        .filter(Variable::isFact);
  }

  String packageOf(Reaction rule) {
    return model(rule).getPackage();
  }

  private Rule model(Reaction rule) {
    Rule model = rules.get(rule.name());
    if (model == null) {
      throw Refusal.error(
          "a match of the application's own rule base cannot be kept for later; list its file under 'drl' in the schema");
    }
    return model;
  }

  /**
   * Variables that the consequence does not use are kept too if they can be, since a later schema's
   * may.
   */
  Struct capture(Match match) {
    Set<String> needed =
        variables(model(match.rule())).map(Variable::getName).collect(Collectors.toSet());
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    for (String name : names(match)) {
      try {
        values.put(name, scope.in(tagged(match.tuple.getDeclarationValue(name))));
      } catch (IllegalArgumentException e) {
        if (needed.contains(name)) {
          throw Refusal.error(name + " cannot be stored: " + e.getMessage(), e);
        }
      }
    }
    return Struct.copyOf(values);
  }

  Map<String, @Nullable Object> shown(Match match) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    names(match)
        .forEach(
            name ->
                values.put(
                    name, Values.detach(scope.plain(match.tuple.getDeclarationValue(name)))));
    return Collections.unmodifiableMap(values);
  }

  private static List<String> names(Match match) {
    return match.tuple.getTerminalNode().getSubRule().getOuterDeclarations().keySet().stream()
        .filter(name -> !name.startsWith("GENERATED_") && !name.endsWith("_sCoPe"))
        .sorted()
        .toList();
  }

  private @Nullable Object tagged(@Nullable Object value) {
    JavaTypes types = scope.javaTypes();
    if (value != null
        && types != null
        && (types.find(value) != null
            || types.ofValue(
                    value instanceof Enum<?> constant
                        ? constant.getDeclaringClass()
                        : value.getClass())
                != null)) {
      return value;
    }
    if (value instanceof Collection<?> items) {
      List<@Nullable Object> each = new ArrayList<>();
      items.forEach(item -> each.add(tagged(item)));
      return value instanceof Set ? new LinkedHashSet<>(each) : each;
    }
    if (value != null && scope.types().declared(value.getClass()) instanceof StructType struct) {
      return ((Struct) requireNonNull(scope.in(value))).with(STRUCT, struct.name());
    }
    if (value instanceof Map<?, ?> entries) {
      return ValueMap.of(
          entries.entrySet().stream()
              .map(entry -> ValueMap.entry(tagged(entry.getKey()), tagged(entry.getValue()))));
    }
    if (value instanceof Enum
        || (value instanceof Record
            && !(value instanceof TypedEntity || value instanceof Activation))) {
      throw new IllegalArgumentException(
          "a " + value.getClass().getName() + " is not a value of the schema");
    }
    return value;
  }

  void run(Reaction rule, Struct values, Drools context, Function<String, @Nullable Object> globals)
      throws Exception {
    Consequence consequence = model(rule).getDefaultConsequence();
    List<@Nullable Object> arguments =
        new ArrayList<>(consequence.isUsingDrools() ? List.of(context) : List.of());
    for (Variable<?> variable : consequence.getVariables()) {
      if (variable.isFact() && !values.containsKey(variable.getName())) {
        throw Refusal.error(
            "the consequence needs " + variable.getName() + ", which this firing does not have");
      }
      arguments.add(
          variable.isFact()
              ? java(values.get(variable.getName()), variable.getType())
              : globals.apply(variable.getName()));
    }
    consequence.getBlock().execute(arguments.toArray());
  }

  /** A value of the engine as the Java type that DRL declares for it. */
  @Nullable Object java(@Nullable Object value, Class<?> type) {
    JavaTypes types = scope.javaTypes();
    Codec codec =
        value == null || types == null || value instanceof Instance ? null : types.ofValue(type);
    if (codec != null
        && !type.isPrimitive()
        && !Number.class.isAssignableFrom(type)
        && !type.isInstance(value)) {
      return scope.twins().completely(() -> codec.toJava(value, scope.twins()));
    }
    if (value instanceof Collection<?> items) {
      Collection<@Nullable Object> copy =
          value instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      items.forEach(item -> copy.add(java(item, Object.class)));
      return copy;
    }
    if (value instanceof ValueMap map) {
      return new LinkedHashMap<>(
          map.map(key -> java(key, Object.class), item -> java(item, Object.class)));
    }
    if (value instanceof Struct parts && (parts.containsKey(STRUCT) || type.isRecord())) {
      return scope
          .types()
          .struct(
              parts.get(STRUCT) instanceof String name
                  ? name
                  : String.valueOf(scope.types().declared(type)),
              (Struct) requireNonNull(scope.out(parts)));
    }
    if (value instanceof Long whole) {
      return switch (type.getSimpleName()) {
        case "Integer", "int" -> (Object) Math.toIntExact(whole);
        case "Short", "short" -> (Object) whole.shortValue();
        case "Byte", "byte" -> (Object) whole.byteValue();
        case "Double", "double" -> (Object) whole.doubleValue();
        case "BigDecimal" -> BigDecimal.valueOf(whole);
        default -> whole;
      };
    }
    return value instanceof Double real && (type == Float.class || type == float.class)
        ? (Object) real.floatValue()
        : scope.out(value);
  }
}
