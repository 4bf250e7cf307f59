package dev.tenet.internal.engine.api.schema;

import dev.tenet.Activation;
import dev.tenet.Hook;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Emissions;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes what a schema hands to the application. */
final class Hooks {
  private Hooks() {}

  static List<Hook> of(SchemaModel schema) {
    List<Hook> hooks = new ArrayList<>();
    for (Reaction task : schema.tasks()) {
      hooks.add(
          new Hook(
              Hook.Kind.TASK,
              task.fullName(),
              parameters(task.parameters()),
              result(task.task().returns())));
    }
    Emissions.of(schema)
        .forEach(
            (name, fields) -> hooks.add(new Hook(Hook.Kind.MESSAGE, name, describe(fields), null)));
    for (Routine function : schema.functions().values()) {
      if (function.body().statements() == null) {
        hooks.add(
            new Hook(
                Hook.Kind.FUNCTION,
                function.name(),
                parameters(function.parameters()),
                result(function.returns())));
      }
    }
    return List.copyOf(hooks);
  }

  private static Map<String, Hook.Type> parameters(List<Variable> parameters) {
    Map<String, Type> types = new LinkedHashMap<>();
    parameters.forEach(parameter -> types.put(parameter.name(), parameter.type()));
    return describe(types);
  }

  private static Hook.@Nullable Type result(Type type) {
    return type == Scalar.NOTHING ? null : describe(type);
  }

  private static Map<String, Hook.Type> describe(Map<String, Type> types) {
    Map<String, Hook.Type> described = new LinkedHashMap<>();
    types.forEach((name, type) -> described.put(name, describe(type)));
    return Collections.unmodifiableMap(described);
  }

  private static Hook.Type describe(Type type) {
    return new Hook.Type(
        type.toString(),
        javaClass(type),
        type instanceof EnumType choices ? List.copyOf(choices.values()) : List.of(),
        describe(parts(type)),
        type instanceof StructType);
  }

  private static Map<String, Type> parts(Type type) {
    Map<String, Type> parts = new LinkedHashMap<>();
    if (type instanceof CollectionType collection) {
      parts.put("element", collection.element());
    } else if (type instanceof MapType map) {
      return parts(map.entry());
    } else if (type instanceof StructType struct) {
      for (int i = 0; i < struct.names().size(); i++) {
        parts.put(struct.names().get(i), struct.types().get(i));
      }
    }
    return parts;
  }

  private static Class<?> javaClass(Type type) {
    if (type.isObject()) {
      return ObjectRef.class;
    } else if (type instanceof CollectionType collection) {
      return collection.set() ? Set.class : List.class;
    } else if (type instanceof Scalar scalar) {
      return switch (scalar) {
        case STRING -> String.class;
        case INT -> Long.class;
        case DECIMAL -> BigDecimal.class;
        case DOUBLE -> Double.class;
        case BOOL -> Boolean.class;
        case DATE -> LocalDate.class;
        case INSTANT -> Instant.class;
        case DURATION -> Duration.class;
        case ACTIVATION -> Activation.class;
        default -> Object.class;
      };
    }
    return type instanceof EnumType ? String.class : Map.class;
  }
}
