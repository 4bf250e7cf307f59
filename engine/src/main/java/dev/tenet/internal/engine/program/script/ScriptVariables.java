package dev.tenet.internal.engine.program.script;

import dev.tenet.Variables;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Values;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Typed values by name, as one database gave them. */
public final class ScriptVariables implements Variables {
  public static final ScriptVariables NONE = new ScriptVariables(Map.of(), null);

  record Binding(Type type, @Nullable Object value) {}

  private final Map<String, Binding> bindings;
  private final @Nullable ObjectTable origin;

  ScriptVariables(Map<String, Binding> bindings, @Nullable ObjectTable origin) {
    this.bindings = bindings;
    this.origin = origin;
  }

  /** Takes values that are already in the engine's own form. */
  public static ScriptVariables of(Map<String, @Nullable Object> values, ObjectTable objects) {
    Map<String, Binding> bindings = new TreeMap<>();
    values.forEach(
        (name, value) -> {
          Type type = JavaValues.typeOf(value);
          bindings.put(name, new Binding(type, Values.convert(value, type)));
        });
    return new ScriptVariables(bindings, objects);
  }

  @Override
  public Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    bindings.forEach((name, binding) -> values.put(name, Values.detach(binding.value())));
    return Collections.unmodifiableMap(values);
  }

  /** The bindings as they are in a store. Those whose types its schema lacks are left out. */
  Map<String, Binding> in(ObjectTable objects) {
    if (origin == null || origin == objects) {
      return followingClasses();
    }
    SchemaModel schema = objects.plan().schema();
    Map<String, Binding> moved = new LinkedHashMap<>();
    bindings.forEach(
        (name, binding) -> {
          // A class's old name may have gone to another class, so the value decides which is meant.
          for (boolean renamed : new boolean[] {false, true}) {
            try {
              Type type = counterpart(binding.type(), schema, renamed);
              Object value =
                  Values.mapObjects(
                      binding.value(), object -> counterpart((Instance) object, objects, renamed));
              moved.putIfAbsent(name, new Binding(type, Fitting.WIDENING.fit(value, type)));
            } catch (IllegalArgumentException gone) {
              // If neither fits, using the name is an error that says so.
            }
          }
          Instance same =
              binding.value() instanceof Instance object ? objects.byId(object.id()) : null;
          if (same != null) {
            moved.putIfAbsent(name, new Binding(same.type(), same));
          }
        });
    return moved;
  }

  /** A variable whose object has left its class is of the object's new class. */
  private Map<String, Binding> followingClasses() {
    Map<String, Binding> present = null;
    for (Map.Entry<String, Binding> entry : bindings.entrySet()) {
      Binding binding = entry.getValue();
      if (binding.value() instanceof Instance object && Misfits.is(object, binding.type())) {
        present = present == null ? new LinkedHashMap<>(bindings) : present;
        present.put(entry.getKey(), new Binding(object.type(), object));
      }
    }
    return present == null ? bindings : present;
  }

  private static Instance counterpart(Instance object, ObjectTable objects, boolean renamed) {
    Instance same = objects.byId(object.id());
    return same != null
        ? same
        : objects.allocate(
            object.id(), (ClassDef) counterpart(object.type(), objects.plan().schema(), renamed));
  }

  private static Type counterpart(Type type, SchemaModel schema, boolean renamed) {
    if (type instanceof CollectionType collection) {
      return new CollectionType(
          collection.set(), counterpart(collection.element(), schema, renamed));
    } else if (type instanceof MapType map) {
      return new MapType(
          counterpart(map.key(), schema, renamed), counterpart(map.value(), schema, renamed));
    } else if (type instanceof StructType struct && struct.name() == null) {
      return new StructType(
          null,
          struct.names(),
          struct.types().stream().map(part -> counterpart(part, schema, renamed)).toList());
    } else if (type instanceof Scalar) {
      return type;
    }
    Type same = schema.types().get(type.toString());
    Optional<Type> byName =
        Optional.ofNullable(same).filter(it -> it.getClass() == type.getClass());
    Optional<Type> byRename =
        schema.classes().stream()
            .filter(other -> type.toString().equals(other.renamedFrom()))
            .map(Type.class::cast)
            .findFirst();
    return (renamed ? byRename.or(() -> byName) : byName.or(() -> byRename))
        .orElseThrow(() -> new IllegalArgumentException("there is no type " + type));
  }
}
