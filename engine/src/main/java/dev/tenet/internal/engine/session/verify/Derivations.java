package dev.tenet.internal.engine.session.verify;

import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the derived attributes, and the hidden fields that the planner added. */
record Derivations(Txn tx, AsWritten written, Consumer<String> difference) {
  void check() {
    tx.objects().plan().derivations().forEach(this::check);
  }

  private void check(Derivation derivation) {
    ObjectTable objectTable = tx.objects();
    Field field = derivation.field();
    Derived declared = derivation.declared();
    Formula formula = declared == null ? derivation.formula() : declared.formula();
    Collection<Instance> objects = objectTable.extent(derivation.owner());
    Function<@Nullable Object[], @Nullable Object> asWritten =
        declared == null ? null : written.compile(formula.value(), List.of(formula.self()));
    int stride = written.stride(formula.value(), formula.self(), objects.size());
    int count = 0;
    for (Instance object : objects) {
      if (!derivation.appliesTo(object.type())) {
        continue;
      }
      Object fresh = AsWritten.orFault(() -> tx.program().compiler().compute(tx, object, field));
      Object kept = objectTable.plan().isStored(field) ? object.get(field) : fresh;
      if (same(kept, fresh) && asWritten != null && count++ % stride == 0) {
        Object exact = asWritten.apply(new Object[] {object});
        // A search never looks at the objects that it rules out, and so misses their errors.
        fresh = exact instanceof KeptError ? fresh : exact;
      }
      if (!same(kept, fresh)) {
        difference.accept(
            (declared == null
                    ? "the helper value " + field + " of " + object
                    : object + "." + field)
                + " is "
                + Text.brief(kept)
                + ", but its definition gives "
                + Text.brief(fresh));
      }
    }
  }

  /** An error's message names objects by keys that may have changed since. */
  private static boolean same(@Nullable Object kept, @Nullable Object fresh) {
    return kept instanceof KeptError ? fresh instanceof KeptError : Values.identical(kept, fresh);
  }
}
