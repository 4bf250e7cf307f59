package dev.tenet.internal.engine.api;

import dev.tenet.Entity;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Names;
import dev.tenet.internal.engine.script.ScriptVariables;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Carries names and values between the application and one transaction. */
final class Bridge {
  final Access access;
  final Txn txn;
  final SchemaModel schema;

  Bridge(Access access) {
    this.access = access;
    this.txn = access.txn;
    this.schema = txn.db().schema();
  }

  Entity entity(Instance object) {
    return new LiveEntity(this, object);
  }

  @Nullable Object out(@Nullable Object value) {
    return Values.mapObjects(value, object -> entity((Instance) object));
  }

  @Nullable Object in(@Nullable Object value) {
    return JavaValues.normalize(value, this::object);
  }

  @Nullable Object in(@Nullable Object value, Type type, Object place) {
    try {
      return Fitting.WIDENING.fit(in(value), type);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
    }
  }

  @Nullable Instance object(Object value) {
    if (value instanceof LiveEntity entity) {
      if (entity.bridge() != this) {
        throw new IllegalStateException(
            entity + " belongs to another transaction; pass entity.ref() instead");
      }
      return entity.object();
    }
    return value instanceof ObjectRef ref && ref.id() > 0
        ? txn.db().objects().byId(ref.id())
        : null;
  }

  ScriptVariables parameters(Map<String, ? extends @Nullable Object> parameters) {
    return ScriptVariables.of(values(parameters), txn.db().objects());
  }

  Map<String, @Nullable Object> values(Map<String, ? extends @Nullable Object> parameters) {
    Map<String, @Nullable Object> values = new HashMap<>();
    parameters.forEach(
        (name, value) -> {
          if (!Names.isWord(name) || Names.isReserved(name)) {
            throw new IllegalArgumentException("'" + name + "' cannot name a parameter");
          }
          values.put(name, in(value));
        });
    return values;
  }

  @Nullable Object[] arguments(
      Member callee, List<Variable> parameters, @Nullable Object @Nullable [] given) {
    // Java passes a lone null argument as a null array.
    @Nullable Object[] values = given == null ? new Object[1] : given;
    if (values.length != parameters.size()) {
      throw new IllegalArgumentException(
          callee
              + " takes "
              + Text.count(parameters.size(), "argument")
              + " "
              + parameters
              + ", but is given "
              + values.length);
    }
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                in(values[i], parameters.get(i).type(), "'" + parameters.get(i) + "' of " + callee))
        .toArray();
  }

  ClassDef type(String name) {
    ClassDef type = schema.classNamed(name);
    if (type == null) {
      throw new IllegalArgumentException(
          "there is no class '" + name + "'" + Suggestions.tail(name, schema.classNames()));
    }
    return type;
  }

  static <M extends Member> M member(ClassDef type, String name, Class<M> kind, String noun) {
    Member member = type.member(name);
    if (member == null || !kind.isInstance(member)) {
      throw new IllegalArgumentException(
          member instanceof Derived && kind == Attribute.class
              ? member + " is derived, so it cannot be assigned"
              : type
                  + " has no "
                  + noun
                  + " '"
                  + name
                  + "'"
                  + Suggestions.tail(name, type.memberNames(kind)));
    }
    return kind.cast(member);
  }
}
