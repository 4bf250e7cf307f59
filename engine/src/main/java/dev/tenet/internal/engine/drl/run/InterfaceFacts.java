package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.BitSet;
import java.util.Set;
import org.drools.base.reteoo.PropertySpecificUtil;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.rule.FactHandle;

/** Tells Drools of the objects of YAML classes. Only those that some pattern names are facts. */
final class InterfaceFacts {
  private final FactScope scope;
  private final BitSet resident = new BitSet();

  /** {@code objectMatchesAll} says whether the pattern {@code Object()} names every class. */
  InterfaceFacts(KieBase base, FactScope scope, SchemaModel schema, boolean objectMatchesAll) {
    this.scope = scope;
    for (Class<?> type : OwnRules.patternTypes(base)) {
      if (scope.types().declared(type) instanceof ClassDef matched) {
        matched.descendants().forEach(each -> resident.set(each.index()));
      } else if (type == Object.class && objectMatchesAll) {
        schema.classes().stream()
            .skip(1)
            .filter(each -> !schema.isJava(each))
            .forEach(each -> resident.set(each.index()));
      }
    }
  }

  boolean isEmpty() {
    return resident.isEmpty();
  }

  /** Also one that was a fact until it changed its class. */
  boolean includes(Instance object) {
    return isNamed(object) || scope.handles().containsKey(object);
  }

  private boolean isNamed(Instance object) {
    return resident.get(object.type().index());
  }

  /** Without {@code fields}, anything may have changed. */
  void tell(
      DroolsAgenda agenda,
      InternalWorkingMemoryEntryPoint facts,
      Instance object,
      @Nullable Set<Field> fields) {
    FactHandle handle = scope.handles().get(object);
    if (handle != null
        && (!object.exists() || (fields == null && hasChangedClass(object, handle)))) {
      agenda.delete(facts, requireNonNull(scope.handles().remove(object)));
      handle = null;
    }
    if (!object.exists() || !isNamed(object)) {
      return;
    }
    if (handle == null) {
      scope.handles().put(object, agenda.insert(facts, scope.newFact(object)));
    } else {
      agenda.update(
          facts,
          handle,
          handle.getObject(),
          fields == null
              ? PropertySpecificUtil.allSetButTraitBitMask()
              : scope.types().mask(object.type(), fields),
          scope.types().of(object.type()));
    }
  }

  private boolean hasChangedClass(Instance object, FactHandle handle) {
    return handle.getObject().getClass() != scope.newFact(object).getClass();
  }
}
