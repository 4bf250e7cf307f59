package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Gives a table what the table of an earlier layout has already built for the same objects, and
 * builds the rest. New derived fields are left empty.
 */
record Takeover(ObjectTable from, ObjectTable to, Continuity continuity) {
  void run(Layout layout, Function<ClassDef, Map<Field, Object>> defaults) {
    for (ClassDef type : to.plan().schema().classes()) {
      if (continuity.earlier(type) != null) {
        to.shape(type).continueAs(type, to.plan(), continuity, to.undo);
      }
    }
    for (ClassDef type : to.plan().schema().classes()) {
      defaults
          .apply(type)
          .forEach(
              (field, value) -> {
                if (continuity.earlier(field) == null) {
                  to.ofExactly(type).forEach(object -> object.prefill(field, value));
                }
              });
    }
    to.plan().fields().forEach(this::takeHoldings);
    Stream.of(to.indexes).forEach(this::take);
    to.referrers().takeOver(from.referrers(), continuity, layout.listedReferences());
    to.aggregates().takeOver(from.aggregates(), continuity);
    to.ordered().takeOver(from.ordered(), continuity);
  }

  private void takeHoldings(Field field) {
    Field old = continuity.earlier(field);
    Buckets<Instance, Row> holdings = to.holdings.get(field.index());
    if (old == null || holdings == null) {
      return;
    }
    if (from.holdings.get(old.index()) != null) {
      to.holdings.set(field.index(), from.holdings.get(old.index()));
      return;
    }
    // Only a derived field can have gone without them.
    to.plan().schema().classes().stream()
        .filter(type -> to.shape(type).has(field))
        .flatMap(to::ofExactly)
        .forEach(object -> to.accountHoldings(field, object.linked(field), object, true));
  }

  private void take(ValueIndex index) {
    for (ValueIndex old : from.indexes) {
      if (continuity.isSameIndex(old.spec, index.spec)) {
        index.objects = old.objects;
        return;
      }
    }
    to.inOrderOfAge(index.spec.classes()).forEach(object -> index.adjust(object, true, Undo.NONE));
  }
}
