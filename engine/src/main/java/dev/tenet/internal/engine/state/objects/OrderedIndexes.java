package dev.tenet.internal.engine.state.objects;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.plan.Plan;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps each ordered index in step with every single change. */
public final class OrderedIndexes {
  private final OrderedIndex[] all;
  private final ListsByIndex<OrderedIndex> byClass;
  private final ListsByIndex<OrderedIndex> byField;
  private final ListsByIndex<OrderedIndex> byCollection;

  OrderedIndexes(ObjectTable objects, Plan plan) {
    all =
        plan.orderings().stream()
            .map(spec -> new OrderedIndex(spec, objects))
            .toArray(OrderedIndex[]::new);
    byClass = new ListsByIndex<>(plan.schema().classes().size(), new OrderedIndex[0]);
    byField = new ListsByIndex<>(plan.fields().size(), new OrderedIndex[0]);
    byCollection = new ListsByIndex<>(plan.fields().size(), new OrderedIndex[0]);
    for (OrderedIndex index : all) {
      index.spec.fields().forEach(field -> byField.add(field.index(), index));
      if (index.spec.elementsOf() != null) {
        byCollection.add(index.spec.elementsOf().index(), index);
      } else {
        index.spec.of().descendants().forEach(type -> byClass.add(type.index(), index));
      }
    }
  }

  /**
   * Takes the entries of each earlier index that it has too, and builds the others when they are
   * needed.
   */
  void takeOver(OrderedIndexes earlier, Continuity continuity) {
    for (OrderedIndex index : all) {
      Stream.of(earlier.all)
          .filter(old -> continuity.isSameIndex(old.spec, index.spec))
          .findFirst()
          .ifPresentOrElse(index::takeOver, index::postpone);
    }
  }

  /** Takes what {@link Layout#numberOf} gives. */
  public OrderedIndex get(int number) {
    return all[number];
  }

  /** Stops keeping them, while an empty state is filled. One that is needed is built then. */
  public void postpone() {
    Stream.of(all).forEach(OrderedIndex::postpone);
  }

  /** Builds the others. */
  public void resume() {
    Stream.of(all).forEach(OrderedIndex::tree);
  }

  void existence(Instance object, boolean add) {
    for (OrderedIndex index : byClass.get(object.type().index())) {
      index.adjust(object, add);
    }
  }

  void value(Instance object, Field field, boolean add) {
    for (OrderedIndex index : byField.get(field.index())) {
      index.adjust(object, add);
    }
  }

  void element(Element element, boolean add) {
    for (OrderedIndex index : byCollection.get(element.field().index())) {
      index.adjust(element, add);
    }
  }

  void audit(Consumer<String> difference) {
    Stream.of(all)
        .filter(index -> !index.isSound())
        .forEach(
            index ->
                difference.accept(
                    "the ordered index on "
                        + index.spec.fields()
                        + " of "
                        + index.spec.of()
                        + " differs from its objects"));
  }
}
