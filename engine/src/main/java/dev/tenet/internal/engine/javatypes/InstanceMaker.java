package dev.tenet.internal.engine.javatypes;

import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the instances of objects, with all that they refer to. It does not recurse over beans. */
public abstract class InstanceMaker implements Links {
  private record Unfilled(Object instance, Instance object, BoundClass.Slot slot) {}

  private final JavaTypes types;
  private final Deque<Unfilled> references = new ArrayDeque<>();

  /** They come last, since the hash of an element may depend on what it refers to. */
  private final Deque<Unfilled> collections = new ArrayDeque<>();

  private final Set<Instance> underConstruction = new HashSet<>();

  protected InstanceMaker(JavaTypes types) {
    this.types = types;
  }

  public final JavaTypes types() {
    return types;
  }

  /** The instance that has been made for an object, if any. */
  protected abstract @Nullable Object made(Instance object);

  /** Hears of a new instance, which may not be filled yet. */
  protected abstract void add(Instance object, Object instance, BoundClass type);

  /** What stands for an object of a YAML class. */
  protected abstract Object typed(Instance object);

  protected @Nullable Object read(Instance object, BoundClass.Slot slot) {
    return slot.valueOf(object);
  }

  /** Runs work that loads values, and then fills the instances that it has led to. */
  public final <T extends @Nullable Object> T completely(Supplier<T> work) {
    try {
      T result = work.get();
      while (!references.isEmpty() || !collections.isEmpty()) {
        Unfilled next = references.isEmpty() ? collections.remove() : references.remove();
        next.slot().java().load(next.instance(), read(next.object(), next.slot()), this);
      }
      return result;
    } finally {
      references.clear();
      collections.clear();
      underConstruction.clear();
    }
  }

  /** It is whole only once {@link #completely} has ended. */
  @Override
  public final Object load(Instance object) {
    BoundClass type = types.of(object.type());
    if (type == null) {
      return typed(object);
    }
    Object instance = made(object);
    if (instance == null) {
      instance = type.isMutable() ? start(object, type) : construct(object, type);
      add(object, instance, type);
    }
    return instance;
  }

  private Object start(Instance object, BoundClass type) {
    Object instance = type.java().allocator().allocate();
    for (BoundClass.Slot slot : type.slots()) {
      if (slot.java().codec().holdsObjects()) {
        (slot.field().type().hasRows() ? collections : references)
            .add(new Unfilled(instance, object, slot));
      } else {
        slot.java().load(instance, read(object, slot), this);
      }
    }
    return instance;
  }

  /** Makes a record or a value afresh. */
  protected final Object construct(Instance object, BoundClass type) {
    if (!underConstruction.add(object)) {
      throw new IllegalArgumentException(object + " is a record, and so cannot contain itself");
    }
    Object instance =
        type.java()
            .construct(
                type.slots().stream()
                    .map(slot -> slot.java().toJava(read(object, slot), this))
                    .toArray());
    underConstruction.remove(object);
    return instance;
  }
}
