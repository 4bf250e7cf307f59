package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.javatypes.BoundClass;
import dev.tenet.internal.engine.javatypes.JavaClass;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.transaction.instances.InstanceWriter;
import dev.tenet.internal.engine.transaction.instances.JavaObjects;
import dev.tenet.internal.engine.transaction.instances.Parts;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;

/** Stores what consequences do with instances. Drools hears of it at once, in their own order. */
final class TwinWriter extends InstanceWriter {
  private final Parts parts;
  private final Twins twins;
  private final TwinFacts facts;
  private final TwinWalk walk;
  private final TwinFollower follower;

  /** Those that have been inserted or deleted, and for each whether it is to be logical. */
  private final Map<Twin, Boolean> restated = new LinkedHashMap<>();

  private final List<Twin> withDerivedFields = new ArrayList<>();
  private final Predicate<Twin> comparison = this::compare;

  TwinWriter(Workspace tx, JavaObjects objects, Twins twins, TwinFacts facts, int start) {
    super(objects);
    this.parts = objects.parts();
    this.twins = twins;
    this.facts = facts;
    this.walk = new TwinWalk(twins);
    this.follower = new TwinFollower(tx, parts, twins, facts, walk, start);
  }

  Twins twins() {
    return twins;
  }

  TwinWalk walk() {
    return walk;
  }

  TwinFollower follower() {
    return follower;
  }

  @Override
  protected void bind(Object instance, Instance object, BoundClass type) {
    walk.give(twins.adopt(object, instance, type));
  }

  @Override
  public @Nullable Instance known(Object instance) {
    return twins.known(instance);
  }

  /** The twin that an instance is, or for a value such as a text, that equals it. */
  @Nullable Twin find(Object instance) {
    Twin twin = twins.ofInstance(instance);
    if (twin != null && !twin.deleted) {
      return twin;
    }
    BoundClass type = twins.types().find(instance);
    return type != null && type.java().kind() == JavaClass.Kind.VALUE
        ? twins.equalFacts().find(instance, type)
        : null;
  }

  /** A logical one is the fact that equals it, if there is one. */
  Twin insert(Object instance, boolean logical) {
    BoundClass type = twins.types().require(instance);
    Twin twin = find(instance);
    if (logical && (twin == null || twin.handle == null) && type.hasEquality()) {
      Twin equal = twins.equalFacts().find(instance, type);
      twin = equal == null ? twin : equal;
    }
    boolean isNew = twin == null;
    if (twin == null) {
      twin = requireNonNull(twins.existing(reserve(instance)));
    } else {
      walk.give(twin);
    }
    if (logical ? twin.handle == null : !isNew) {
      restated.put(twin, logical);
    }
    facts.show(twin, true);
    return twin;
  }

  void update(Twin twin, BitMask mask, Class<?> maskedClass) {
    walk.give(twin);
    facts.update(twin, mask, maskedClass);
  }

  void delete(Twin twin) {
    if (twin.handle != null) {
      walk.give(twin);
      restated.put(twin, false);
      facts.show(twin, false);
    }
  }

  /** Writes the changes to the objects. Unless {@code whole}, distant ones may wait. */
  void store(boolean whole) {
    try {
      walk.run(whole, comparison);
      flush();
    } catch (IllegalArgumentException unfit) {
      throw Refusal.error(String.valueOf(unfit.getMessage()), unfit);
    }
    if (!restated.isEmpty()) {
      restate();
    }
    follower.follow();
    if (!withDerivedFields.isEmpty()) {
      withDerivedFields.stream().filter(twin -> twin.object.exists()).forEach(follower::refresh);
      withDerivedFields.clear();
    }
  }

  private boolean compare(Twin twin) {
    if (!twin.object.exists() || !compare(twin.instance, twin.object, twin.type)) {
      return false;
    }
    twins.note(twin);
    if (twin.type.hasDerivedFields()) {
      withDerivedFields.add(twin);
    }
    return true;
  }

  private void restate() {
    List<Instance> retracted = new ArrayList<>();
    restated.forEach(
        (twin, logical) -> {
          if (twin.handle == null) {
            retracted.add(twin.object);
          } else if (logical) {
            parts.makeLogical(twin.object);
          } else {
            parts.state(twin.object);
          }
        });
    restated.clear();
    retracted.forEach(parts::retract);
  }

  /** Follows a rollback to a mark of {@link Twins}. */
  void rewind(int mark) {
    discard();
    restated.clear();
    withDerivedFields.clear();
    follower.rewind(mark);
  }
}
