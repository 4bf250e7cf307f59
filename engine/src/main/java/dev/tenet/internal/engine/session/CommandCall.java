package dev.tenet.internal.engine.session;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.Entity;
import dev.tenet.Partitions;
import dev.tenet.Transaction;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Fits a command's plain data to the schema, and makes the call. None of its text is ever read as
 * code.
 */
record CommandCall(SchemaModel schema, Transaction tx) {
  void run(Partitions.Command command) {
    ClassDef type = schema.classNamed(command.className());
    if (type == null) {
      throw new IllegalArgumentException("there is no class " + Text.brief(command.className()));
    }
    Map<String, @Nullable Object> key = key(type, command.key());
    Entity object =
        tx.find(type.name(), key.values().toArray())
            .orElseGet(
                () ->
                    command.creates() ? tx.create(type.name(), key) : missing(type, command.key()));
    if (!(requireNonNull(schema.classNamed(object.className())).member(command.method())
        instanceof Routine method)) {
      throw new IllegalArgumentException(type + " has no method " + Text.brief(command.method()));
    }
    List<String> names = method.parameters().stream().map(Variable::name).toList();
    command.arguments().keySet().stream()
        .filter(name -> !names.contains(name))
        .findFirst()
        .ifPresent(
            name -> {
              throw new IllegalArgumentException(method + " has no parameter " + Text.brief(name));
            });
    object.call(
        method.name(),
        method.parameters().stream()
            .map(parameter -> argument(method, parameter, command))
            .toArray());
  }

  private @Nullable Object argument(
      Routine method, Variable parameter, Partitions.Command command) {
    if (!command.arguments().containsKey(parameter.name())) {
      throw new IllegalArgumentException(method + " needs the argument '" + parameter.name() + "'");
    }
    return fit(
        command.arguments().get(parameter.name()),
        parameter.type(),
        "the argument '" + parameter.name() + "'");
  }

  private Map<String, @Nullable Object> key(ClassDef type, List<?> values) {
    Key key = type.key();
    if (key == null
        || key.fields().size() != values.size()
        || values.stream().anyMatch(Objects::isNull)) {
      throw new IllegalArgumentException(
          key == null
              ? type + " has no key, so no command can name one of its objects"
              : "the key of "
                  + type
                  + " is "
                  + key.fields().stream().map(Field::name).collect(joining(", ")));
    }
    Map<String, @Nullable Object> fitted = new LinkedHashMap<>();
    for (Field field : key.fields()) {
      fitted.put(field.name(), fit(values.get(fitted.size()), field.type(), "the key of " + type));
    }
    return fitted;
  }

  private @Nullable Object fit(@Nullable Object value, Type type, String what) {
    if (value != null && type instanceof ClassDef target) {
      List<?> key = value instanceof List<?> several ? several : List.of(value);
      return tx.find(target.name(), key(target, key).values().toArray())
          .orElseGet(() -> missing(target, key));
    }
    if (value instanceof List<?> items && type.isCollection() && type.holdsObjects()) {
      return items.stream().map(item -> fit(item, type.elementOrSelf(), what)).toList();
    }
    try {
      return TaskResults.fit(JavaValues.normalize(value, object -> null), type, schema.zone());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          what + " is not of the type " + type + ": " + e.getMessage(), e);
    }
  }

  private static Entity missing(ClassDef type, List<?> key) {
    throw new IllegalArgumentException(
        "there is no "
            + type
            + " with the key "
            + Text.cut(key.toString(), 200)
            + " in this partition");
  }
}
