package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.Activation;
import dev.tenet.DrlActions;
import dev.tenet.Entity;
import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.syntax.Names;
import dev.tenet.internal.engine.drl.compile.UnsupportedFeature;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The global {@code tenet}. */
record TenetGlobal(FactScope scope) implements DrlActions {
  @Override
  public <T extends TypedEntity> T create(
      Class<T> type, Map<String, ? extends @Nullable Object> values) {
    if (!(scope.types().declared(type) instanceof ClassDef declared)) {
      throw new IllegalArgumentException(type.getName() + " is not a class of the schema");
    }
    Instance object = scope.create(declared.name(), values);
    scope.made(object);
    return type.cast(scope.present(object));
  }

  @Override
  public Entity entity(Object fact) {
    Instance object = scope.isWritable() ? scope.storedObjectOf(fact) : scope.objectOf(fact);
    if (object == null) {
      throw new IllegalArgumentException(
          "this " + fact.getClass().getName() + " is not stored; insert it first");
    }
    return scope.entity(object);
  }

  @Override
  public Activation activate(TypedEntity object, String trigger, @Nullable Object... arguments) {
    return object.entity().activate(trigger, arguments);
  }

  @Override
  public void start(TypedEntity object, String task, @Nullable Object... arguments) {
    object.entity().start(task, arguments);
  }

  @Override
  public void start(String task, @Nullable Object... arguments) {
    scope.start(null, task, arguments);
  }

  @Override
  public void cancel(TypedEntity object, String task) {
    object.entity().cancel(task);
  }

  @Override
  public void cancel(String task) {
    scope.cancel(null, task);
  }

  @Override
  public void emit(String name, Map<String, ? extends @Nullable Object> fields) {
    if (!Names.isWord(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a message; use letters, digits and '_'");
    }
    // The order of Map.of differs from run to run.
    Map<String, ? extends @Nullable Object> ordered =
        fields instanceof LinkedHashMap ? fields : new TreeMap<>(fields);
    scope.act(machine -> machine.emit(name, (Struct) requireNonNull(scope.in(ordered))));
  }

  @Override
  public void abort(String message) {
    scope.act(
        machine -> {
          throw Refusal.error(Text.reason(message));
        });
  }

  @Override
  public void warn(String message) {
    scope.act(machine -> machine.warn(String.valueOf(message)));
  }

  @Override
  public Instant now() {
    if (!scope.isWritable()) {
      throw UnsupportedFeature.ACTION_IN_CONDITION.refusal();
    }
    return scope.machine().now();
  }
}
