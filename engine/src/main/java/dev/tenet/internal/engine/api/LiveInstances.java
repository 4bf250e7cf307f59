package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.TypedEntity;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.javatypes.InstanceMaker;
import dev.tenet.internal.engine.javatypes.JavaClass;
import dev.tenet.internal.engine.javatypes.JavaTypes;
import dev.tenet.internal.engine.javatypes.KnownInstances;
import dev.tenet.internal.engine.javatypes.Links;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.instances.InstanceWriter;
import dev.tenet.internal.engine.transaction.instances.Parts;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Copies the application's own instances into and out of one transaction. */
final class LiveInstances {
  private final TransactionScope scope;
  private final Txn txn;
  private final KnownInstances known;
  private @Nullable CopyIn copyIn;

  LiveInstances(TransactionScope scope) {
    this.scope = scope;
    this.txn = scope.txn;
    this.known = txn.policy().instances();
  }

  /** The object that an instance was last copied to or from, if that still exists. */
  @Nullable Instance objectOf(Object instance) {
    long id = known.idOf(instance);
    return id == 0 ? null : txn.objects().byId(id);
  }

  Instance insert(Object instance) {
    BoundClass type = types().require(instance);
    Instance object =
        type.java().kind() == JavaClass.Kind.VALUE
            ? withSameKey(instance, type)
            : objectOf(instance);
    if (object == null) {
      return copyIn().run(in -> in.reserve(instance));
    }
    if (parts().isPart(object)) {
      copy(instance, object);
    }
    parts().state(object);
    return object;
  }

  Instance update(Object instance) {
    Instance object = require(instance);
    copy(instance, object);
    txn.drl().matchAgain(object);
    return object;
  }

  void delete(Object instance) {
    parts().retract(require(instance));
  }

  private Instance require(Object instance) {
    BoundClass type = types().require(instance);
    Instance object = objectOf(instance);
    object = object != null ? object : withSameKey(instance, type);
    if (object == null) {
      throw new IllegalArgumentException(
          "this "
              + type.type()
              + " stands for no stored object; insert it, use a copy that this session has given out, or give the class a key");
    }
    return object;
  }

  /** Its parts go with it, but a copy of another fact may well be out of date. */
  private void copy(Object instance, Instance object) {
    copyIn()
        .run(
            in -> {
              Map<Instance, Object> reached = new HashMap<>(Map.of(object, instance));
              Deque<Instance> open = new ArrayDeque<>(List.of(object));
              while (!open.isEmpty()) {
                Instance next = open.poll();
                Object source = requireNonNull(reached.get(next));
                BoundClass type = types().require(source);
                in.compare(source, next, type);
                type.java()
                    .eachInstance(
                        source,
                        other -> {
                          Instance part = objectOf(other);
                          if (part != null
                              && parts().isPart(part)
                              && reached.putIfAbsent(part, other) == null) {
                            open.add(part);
                          }
                        });
              }
              return object;
            });
  }

  private @Nullable Instance withSameKey(Object instance, BoundClass type) {
    Key key = type.type().key();
    if (key == null) {
      return null;
    }
    @Nullable Object[] values = new Object[key.fields().size()];
    for (int i = 0; i < values.length; i++) {
      BoundClass.Slot slot = type.slot(key.fields().get(i));
      Object java = slot == null ? null : slot.java().get(instance);
      values[i] =
          slot == null || java == null
              ? null
              : slot.java().codec().holdsObjects()
                  ? objectOf(java)
                  : slot.java().store(instance, Links.NONE);
      if (values[i] == null) {
        return null;
      }
    }
    Instance found = txn.objects().find(type.type(), key, values);
    return found != null && found.type() == type.type() ? found : null;
  }

  <T> T copyOf(Instance object, Class<T> wanted) {
    BoundClass type = scope.schema.isJava(object.type()) ? types().of(object.type()) : null;
    if (type == null || !wanted.isAssignableFrom(type.java().type())) {
      throw new IllegalArgumentException(
          object + " does not fit the Java type " + wanted.getSimpleName());
    }
    return copiesOf(List.of(object), wanted).get(0);
  }

  <T> List<T> facts(Class<T> wanted) {
    List<ClassDef> classes =
        types().all().stream()
            .filter(type -> wanted.isAssignableFrom(type.java().type()))
            .map(BoundClass::type)
            .toList();
    if (classes.isEmpty() && wanted != Object.class) {
      throw new IllegalArgumentException(
          wanted.getName() + " is not a class of the schema; list it under 'java'");
    }
    return copiesOf(
        txn.objects().inOrderOfAge(classes).stream()
            .filter(object -> !parts().isPart(object))
            .toList(),
        wanted);
  }

  private <T> List<T> copiesOf(List<Instance> objects, Class<T> wanted) {
    CopyOut out = new CopyOut();
    return out.completely(() -> objects.stream().map(out::load).map(wanted::cast).toList());
  }

  private JavaTypes types() {
    return txn.program().javaTypes();
  }

  private Parts parts() {
    return txn.javaObjects().parts();
  }

  private CopyIn copyIn() {
    copyIn = copyIn == null ? new CopyIn() : copyIn;
    return copyIn;
  }

  private final class CopyIn extends InstanceWriter {
    /** Those of the present call, which do not exist yet. */
    private @Nullable Map<Long, Instance> reserved;

    CopyIn() {
      super(txn.javaObjects());
    }

    Instance run(Function<CopyIn, Instance> work) {
      try {
        Instance object = work.apply(this);
        flush();
        return object;
      } finally {
        discard();
        reserved = null;
      }
    }

    @Override
    protected void bind(Object instance, Instance object, BoundClass type) {
      known.put(instance, object.id());
      reserved = reserved == null ? new HashMap<>() : reserved;
      reserved.put(object.id(), object);
    }

    @Override
    public @Nullable Instance known(Object instance) {
      if (instance instanceof TypedEntity) {
        return scope.object(instance);
      }
      Instance object = reserved == null ? null : reserved.get(known.idOf(instance));
      object = object != null ? object : objectOf(instance);
      return object != null ? object : withSameKey(instance, types().require(instance));
    }
  }

  private final class CopyOut extends InstanceMaker {
    private final Map<Instance, Object> copies = new HashMap<>();

    CopyOut() {
      super(txn.program().javaTypes());
    }

    @Override
    protected @Nullable Object made(Instance object) {
      return copies.get(object);
    }

    @Override
    protected void add(Instance object, Object instance, BoundClass type) {
      txn.steps().pause();
      copies.put(object, instance);
      if (type.java().kind() != JavaClass.Kind.VALUE) {
        known.put(instance, object.id());
      }
    }

    @Override
    protected Object typed(Instance object) {
      throw new IllegalArgumentException(
          "it refers to " + object + ", which has no Java class; read that through its entity");
    }

    /** A rule on {@code read} sees this as it does any other read. */
    @Override
    protected @Nullable Object read(Instance object, BoundClass.Slot slot) {
      return txn.readByApplication(
          object, slot.field(), txn.program().compiler().read(txn, object, slot.field()));
    }
  }
}
