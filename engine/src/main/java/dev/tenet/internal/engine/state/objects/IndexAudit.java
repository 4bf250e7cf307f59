package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.engine.state.aggregates.Accumulator;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the store's extents, indexes and aggregates again from the objects' values, and compares.
 */
public final class IndexAudit {
  private final ObjectTable objectTable;
  private final Consumer<String> difference;
  private final List<Instance> objects = new ArrayList<>();

  private IndexAudit(ObjectTable objectTable, Consumer<String> difference) {
    this.objectTable = objectTable;
    this.difference = difference;
    objects.add(objectTable.root());
    objects.addAll(objectTable.all());
  }

  public static void run(ObjectTable objectTable, Consumer<String> difference) {
    IndexAudit audit = new IndexAudit(objectTable, difference);
    objectTable.plan().schema().classes().forEach(audit::extent);
    Stream.of(objectTable.indexes).forEach(audit::index);
    objectTable.plan().fields().stream()
        .filter(
            field ->
                ObjectTable.isReference(field) || objectTable.holdings.get(field.index()) != null)
        .forEach(audit::holders);
    objectTable.plan().aggregates().forEach(audit::aggregate);
    objectTable.ordered().audit(difference);
  }

  private void extent(ClassDef type) {
    compare(
        () -> "the extent of " + type,
        objectTable.extent(type),
        objects.stream().filter(object -> object.type().isA(type)).toList());
  }

  private void index(ValueIndex kept) {
    Hashing spec = kept.spec;
    ValueIndex fresh = new ValueIndex(spec);
    objects.stream()
        .filter(object -> spec.classes().contains(object.type()))
        .forEach(object -> fresh.adjust(object, true, Undo.NONE));
    compare(
        "the index on "
            + spec.fields()
            + " of "
            + spec.classes().stream().map(ClassDef::name).sorted().collect(joining(", ")),
        kept.objects,
        fresh.objects);
  }

  private void holders(Field field) {
    if (ObjectTable.isReference(field) && !objectTable.referrers().areKept(field)) {
      return;
    }
    Buckets<Instance, Row> fresh = new Buckets<>();
    for (Instance object : objects) {
      if (!object.shape().has(field)) {
        continue;
      }
      if (field.isDerived() || !field.type().hasRows()) {
        hold(fresh, object.linked(field), object);
      } else {
        object.elements(field).rows().forEach(element -> hold(fresh, element.value(), element));
      }
    }
    if (ObjectTable.isReference(field)) {
      objects.forEach(
          target ->
              compare(
                  () -> "the list of who refers to " + target + " through '" + field + "'",
                  objectTable.referrers().of(target, field),
                  fresh.get(target)));
    } else {
      compare(
          "the index of who holds what in '" + field + "'",
          requireNonNull(objectTable.holdings.get(field.index())),
          fresh);
    }
  }

  private static void hold(Buckets<Instance, Row> index, @Nullable Object value, Row row) {
    Set<Instance> targets = new HashSet<>();
    Values.objectsIn(value, Instance.class, targets::add);
    targets.forEach(target -> index.adjust(target, row, true, Undo.NONE));
  }

  private void aggregate(Aggregate aggregate) {
    Set<Object> groups = new HashSet<>();
    for (Instance holder : objectTable.extent(aggregate.holder())) {
      if (aggregate.key() != null && !groups.add(Values.key(holder.linked(aggregate.key())))) {
        continue;
      }
      String kept = outcome(objectTable.aggregates().accumulator(aggregate, holder));
      String fresh = outcome(objectTable.aggregates().recount(aggregate, holder));
      if (!kept.equals(fresh)) {
        difference.accept(
            "the running "
                + aggregate.op().name().toLowerCase(Locale.ROOT)
                + " over "
                + Objects.requireNonNullElse(aggregate.member(), aggregate.link())
                + " for "
                + holder
                + " is "
                + kept
                + ", but a recount gives "
                + fresh);
      }
    }
  }

  private static String outcome(Accumulator accumulator) {
    try {
      return Text.literal(accumulator.result()) + (accumulator.hasFaults() ? " with errors" : "");
    } catch (Refusal overflow) {
      return "out of range";
    }
  }

  private <K, R extends Row> void compare(String what, Buckets<K, R> kept, Buckets<K, R> fresh) {
    Stream.concat(
            kept.keys().stream(), fresh.keys().stream().filter(key -> kept.get(key).isEmpty()))
        .forEach(
            key ->
                compare(
                    () -> what + ", under " + Text.brief(key) + ",",
                    kept.get(key),
                    fresh.get(key)));
  }

  private void compare(
      Supplier<String> what, Collection<? extends Row> kept, Collection<? extends Row> fresh) {
    if (!Values.identical(kept, fresh)) {
      List<?> missing = Values.minus(fresh, kept);
      List<?> extra = Values.minus(kept, fresh);
      difference.accept(
          what.get()
              + (!missing.isEmpty()
                  ? " lacks " + Text.brief(missing)
                  : !extra.isEmpty()
                      ? " should not have " + Text.brief(extra)
                      : " is out of order"));
    }
  }
}
