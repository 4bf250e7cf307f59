package dev.tenet.internal.engine.transaction.entity;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.tenet.Activation;
import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.ValueMap;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object within one scope. */
record LiveEntity(EntityScope scope, Instance object) implements Entity {
  @Override
  public long id() {
    return object.id();
  }

  @Override
  public String className() {
    return object.type().name();
  }

  /** An entity that slips into a response is written as this, and not as its insides. */
  @JsonValue
  @Override
  public ObjectRef ref() {
    return scope.naming(object::ref);
  }

  @Override
  public <T> T as(Class<T> type) {
    return scope.reading(() -> scope.instanceOf(object, type));
  }

  @Override
  public List<String> attributes() {
    return object.type().memberNames(Property.class);
  }

  @Override
  public @Nullable Object get(String attribute) {
    Field field = EntityScope.member(object.type(), attribute, Property.class, "attribute").field();

    return scope.reading(
        () -> {
          Object value = scope.compiler().read(scope.machine(), object, field);
          Object shown =
              scope.shown(
                  object,
                  field,
                  !Values.isSimple(value) && value instanceof Collection<?> items
                      ? Values.snapshot(items, field.type())
                      : value);
          return !Values.isSimple(shown) && shown instanceof Collection<?> items
              ? scope.outOnDemand(items, field.type())
              : (shown instanceof ValueMap && !field.type().holdsObjects())
                  ? shown
                  : scope.out(shown);
        });
  }

  @Override
  public <T> @Nullable T get(String attribute, Class<T> type) {
    Object value = get(attribute);
    if (value != null && !type.isInstance(value)) {
      Class<?> actual =
          Stream.<Class<?>>of(Entity.class, List.class, Set.class, Map.class)
              .filter(kind -> kind.isInstance(value))
              .findFirst()
              .orElse(value.getClass());
      throw new IllegalArgumentException(
          className()
              + "."
              + attribute
              + " is a "
              + actual.getSimpleName()
              + ", not a "
              + type.getSimpleName());
    }
    return type.cast(value);
  }

  @Override
  public void set(String attribute, @Nullable Object value) {
    write(attribute, Stmt.Mode.SET, value);
  }

  @Override
  public void add(String attribute, Object element) {
    write(attribute, Stmt.Mode.ADD, element);
  }

  @Override
  public void remove(String attribute, Object element) {
    write(attribute, Stmt.Mode.REMOVE, element);
  }

  private void write(String name, Stmt.Mode mode, @Nullable Object value) {
    Attribute attribute = EntityScope.member(object.type(), name, Attribute.class, "attribute");
    Field field = attribute.field();
    boolean whole = mode == Stmt.Mode.SET;
    if (field.type().isMap() && (whole ? value == null : mode == Stmt.Mode.ADD)) {
      throw new IllegalArgumentException(
          attribute + (whole ? " is a map, which is never null" : " is a map; use put"));
    }
    if (whole ? value == null && field.type().isCollection() : !field.type().hasRows()) {
      throw new IllegalArgumentException(
          attribute + (whole ? " is a collection, which is never null" : " is not a collection"));
    }
    Type item = field.type() instanceof MapType map ? map.key() : field.type().elementOrSelf();
    write(
        attribute,
        mode,
        () ->
            whole
                ? scope.in(value, field.type(), attribute)
                : Collections.singletonList(scope.in(value, item, attribute)));
  }

  private void write(Attribute attribute, Stmt.Mode mode, Supplier<@Nullable Object> value) {
    scope.run(
        () -> {
          EntityScope.requirePublic(attribute, object);
          scope.machine().write(object, attribute.field(), mode, value.get());
        });
  }

  @Override
  public void put(String name, Object key, @Nullable Object value) {
    Attribute attribute = EntityScope.member(object.type(), name, Attribute.class, "attribute");
    MapType type = mapType(attribute);
    write(
        attribute,
        Stmt.Mode.ADD,
        () ->
            ValueMap.over(
                List.of(
                    ValueMap.entry(
                        scope.in(key, type.key(), attribute),
                        scope.in(value, type.value(), attribute)))));
  }

  @Override
  public @Nullable Object entry(String name, Object key) {
    Property property = EntityScope.member(object.type(), name, Property.class, "attribute");
    MapType type = mapType(property);
    Field field = property.field();
    return scope.reading(
        () -> {
          Object wanted = scope.in(key, type.key(), property);
          Object own = scope.compiler().read(scope.machine(), object, field);
          Object shown = scope.shown(object, field, own);
          if (shown != own || field.isDerived() || !object.exists()) {
            return (shown instanceof ValueMap map && map.containsKey(wanted))
                ? scope.out(map.get(wanted))
                : Values.absent(type.value());
          }
          Element row = object.elements(field).find(wanted);
          return row == null ? Values.absent(type.value()) : scope.out(row.item());
        });
  }

  private static MapType mapType(Property property) {
    if (property.field().type() instanceof MapType type) {
      return type;
    }
    throw new IllegalArgumentException(property + " is not a map");
  }

  @Override
  public @Nullable Object call(String method, @Nullable Object... arguments) {
    Routine routine = EntityScope.member(object.type(), method, Routine.class, "method");
    if (scope.isRecording()) {
      return scope.reading(
          () -> {
            EntityScope.requirePublic(routine, object);
            scope
                .machine()
                .undo(object, routine, scope.arguments(routine, routine.parameters(), arguments));
            return Values.absent(routine.returns());
          });
    }
    CodeCompiler compiler = scope.compiler();
    boolean asQuery = !scope.isWritable() && !compiler.writes(routine);
    Supplier<@Nullable Object> call =
        () -> {
          EntityScope.requirePublic(routine, object);
          return scope.out(
              compiler.call(
                  scope.machine(),
                  object,
                  routine,
                  scope.arguments(routine, routine.parameters(), arguments),
                  asQuery));
        };
    return asQuery ? scope.reading(call) : scope.operation(call);
  }

  @Override
  public Activation activate(String trigger, @Nullable Object... arguments) {
    Reaction reaction = EntityScope.member(object.type(), trigger, Reaction.class, "trigger");
    if (!reaction.isTrigger()) {
      throw new IllegalArgumentException(
          reaction
              + (reaction.isTask()
                  ? " is a task, which is started"
                  : " is a rule, which is always on"));
    }
    return scope.operation(
        () ->
            scope
                .machine()
                .activate(
                    object, reaction, scope.arguments(reaction, reaction.parameters(), arguments)));
  }

  @Override
  public void start(String task, @Nullable Object... arguments) {
    scope.start(object, task, arguments);
  }

  @Override
  public void cancel(String task) {
    scope.cancel(object, task);
  }

  @Override
  public void become(String className, Map<String, ? extends @Nullable Object> values) {
    scope.become(object, className, values);
  }

  @Override
  public void delete() {
    scope.run(() -> scope.machine().delete(List.of(object)));
  }

  @Override
  public void forget() {
    scope.run(() -> scope.machine().forget(object));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof LiveEntity entity && entity.id() == id();
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id());
  }

  @Override
  public String toString() {
    return scope.naming(object::toString);
  }
}
