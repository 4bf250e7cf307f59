package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.drl.compile.DrlOutline;
import dev.tenet.internal.engine.javatypes.BoundClass;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.drools.base.reteoo.PropertySpecificUtil;
import org.drools.base.util.PropertyReactivityUtil;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.drools.kiesession.entrypoints.NamedEntryPoint;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;

/**
 * Tells Drools of twins. Constraints have an entry point of their own, because they must hear of a
 * plain setter too, and other rules must not.
 */
final class TwinFacts {
  private final Twins twins;
  private final NamedEntryPoint facts;
  private final @Nullable InternalWorkingMemoryEntryPoint constraints;
  private final Set<BoundClass> checked = new HashSet<>();
  private final Map<BoundClass, Map<Field, BitMask>> masks = new HashMap<>();
  private final DroolsAgenda agenda;

  TwinFacts(Twins twins, StatefulKnowledgeSessionImpl session, DroolsAgenda agenda) {
    this.twins = twins;
    this.agenda = agenda;
    this.facts = (NamedEntryPoint) session.getDefaultEntryPoint();
    this.constraints =
        (InternalWorkingMemoryEntryPoint) session.getEntryPoint(DrlOutline.CONSTRAINT);
    if (constraints != null) {
      for (var node : constraints.getEntryPointNode().getObjectTypeNodes().values()) {
        twins.types().all().stream()
            .filter(type -> node.getObjectType().isAssignableFrom(type.java().type()))
            .forEach(checked::add);
      }
    }
  }

  /** Makes it a fact, or no fact. */
  void show(Twin twin, boolean isFact) {
    if (isFact == (twin.handle != null)
        || (isFact && !twin.equals(twins.ofInstance(twin.instance)))) {
      return;
    }
    twins.note(twin);
    agenda.beginTelling();
    if (isFact) {
      twin.handle = agenda.insert(facts, twin);
      twin.checked =
          constraints != null && checked.contains(twin.type)
              ? constraints.insert(twin.instance)
              : null;
    } else {
      agenda.delete(facts, requireNonNull(twin.handle));
      if (twin.checked != null) {
        requireNonNull(constraints).delete(twin.checked);
      }
      twin.handle = null;
      twin.checked = null;
    }
    agenda.endTelling();
  }

  void update(Twin twin, BitMask mask, Class<?> maskedClass) {
    if (twin.handle != null) {
      twins.note(twin);
      agenda.beginTelling();
      agenda.update(facts, twin.handle, twin.instance, mask, maskedClass);
      agenda.endTelling();
    }
  }

  /** Without a field, anything may have changed. */
  void update(Twin twin, @Nullable Field field) {
    BitMask mask =
        field == null || !twin.type.isMutable()
            ? null
            : masks.computeIfAbsent(twin.type, TwinFacts::masks).get(field);
    if (mask == null) {
      update(twin, PropertySpecificUtil.allSetButTraitBitMask(), Object.class);
    } else if (twin.handle != null) {
      agenda.sparingBlockers(twin.handle, () -> update(twin, mask, twin.type.java().type()));
    }
  }

  void recheck(Twin twin) {
    if (twin.checked != null) {
      twins.note(twin);
      agenda.beginTelling();
      requireNonNull(constraints).update(twin.checked, twin.instance);
      agenda.endTelling();
    }
  }

  /** A getter that has no field of its own may be computed from any. */
  private static Map<Field, BitMask> masks(BoundClass type) {
    List<String> properties = PropertyReactivityUtil.getAccessibleProperties(type.java().type());
    List<String> stored = type.slots().stream().map(slot -> slot.java().javaName()).toList();
    Map<Field, BitMask> masks = new HashMap<>();
    for (BoundClass.Slot slot : type.slots()) {
      BitMask mask = PropertySpecificUtil.getEmptyPropertyReactiveMask(properties.size());
      for (int i = 0; i < properties.size(); i++) {
        if (properties.get(i).equals(slot.java().javaName())
            || !stored.contains(properties.get(i))) {
          mask = PropertySpecificUtil.setPropertyOnMask(mask, i);
        }
      }
      masks.put(slot.field(), mask);
    }
    return masks;
  }
}
