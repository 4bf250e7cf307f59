package dev.tenet.internal.engine.transaction.instances;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.javatypes.Links;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes instances to their objects. It reads all of them before it writes anything, so a value
 * that does not fit changes nothing.
 */
public abstract class InstanceWriter implements Links {
  private record Newcomer(Object instance, Instance object, BoundClass type) {}

  private record Write(Instance object, Field field, @Nullable Object value) {}

  private final JavaObjects home;
  private final List<Newcomer> newcomers = new ArrayList<>();
  private final List<Write> writes = new ArrayList<>();
  private @Nullable Set<Instance> newParts;

  protected InstanceWriter(JavaObjects home) {
    this.home = home;
  }

  /** Hears that an instance stands for a new object from now on. */
  protected abstract void bind(Object instance, Instance object, BoundClass type);

  /** The object that an instance is to be as a new fact. It exists after {@link #flush}. */
  public final Instance reserve(Object instance) {
    BoundClass type = home.types().require(instance);
    Instance object = home.creator().reserve(type.type());
    newcomers.add(new Newcomer(instance, object, type));
    bind(instance, object, type);
    return object;
  }

  @Override
  public Instance store(Object instance) {
    Instance object = known(instance);
    if (object == null) {
      object = reserve(instance);
      newParts = newParts == null ? new LinkedHashSet<>() : newParts;
      newParts.add(object);
    }
    return object;
  }

  /** Notes the fields in which an instance differs from its object, and says whether any does. */
  public final boolean compare(Object instance, Instance object, BoundClass type) {
    boolean differs = false;
    List<BoundClass.Slot> slots = type.slots();
    for (int i = 0; i < slots.size(); i++) {
      BoundClass.Slot slot = slots.get(i);
      if (!slot.java().matches(instance, slot.valueOf(object), this)) {
        differs = true;
        if (!slot.field().isDerived()) {
          writes.add(new Write(object, slot.field(), slot.java().store(instance, this)));
        }
      }
    }
    return differs;
  }

  /** Creates the new objects, and makes the writes that {@link #compare} has found. */
  public final void flush() {
    try {
      if (!newcomers.isEmpty()) {
        create();
      }
      for (Write write : writes) {
        if (write.object().exists()) {
          home.write(write.object(), write.field(), write.value());
        }
      }
    } finally {
      discard();
    }
  }

  /** Forgets what has not been written. */
  public final void discard() {
    newcomers.clear();
    writes.clear();
    newParts = null;
  }

  private void create() {
    GivenValues first = values(newcomers.get(0));
    if (newcomers.size() == 1) {
      markParts();
      home.creator().create(newcomers.get(0).object(), first);
      return;
    }
    Map<Instance, GivenValues> all = new LinkedHashMap<>();
    // Reading one may add others.
    for (int i = 0; i < newcomers.size(); i++) {
      all.put(newcomers.get(i).object(), i == 0 ? first : values(newcomers.get(i)));
    }
    markParts();
    home.creator().create(all);
  }

  private void markParts() {
    if (newParts != null) {
      newParts.forEach(home.parts()::add);
    }
  }

  private GivenValues values(Newcomer newcomer) {
    GivenValues given = new GivenValues(newcomer.object().shape());
    for (BoundClass.Slot slot : newcomer.type().slots()) {
      if (!slot.field().isDerived()) {
        given.put(slot.field(), slot.java().store(newcomer.instance(), this));
      }
    }
    return given;
  }
}
