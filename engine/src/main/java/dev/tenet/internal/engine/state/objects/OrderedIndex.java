package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Bound;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.state.ordered.EntryForm;
import dev.tenet.internal.engine.state.ordered.Limit;
import dev.tenet.internal.engine.state.ordered.Range;
import dev.tenet.internal.engine.state.ordered.Tree;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.value.KeptError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The entries of one {@link Ordering}. */
public final class OrderedIndex {
  final Ordering spec;
  private final ObjectTable objects;
  private final EntryForm form;

  /** Null while a database is loaded, since sorting once is far quicker. */
  private @Nullable Tree tree;

  /** How many entries are left out because a value that places them is an error. */
  private int faults;

  OrderedIndex(Ordering spec, ObjectTable objects) {
    this.spec = spec;
    this.objects = objects;
    form =
        new EntryForm(
            Stream.concat(
                    Stream.<Type>of(Scalar.OBJECT).limit(spec.owners()),
                    spec.columns().stream().map(Field::type))
                .toList(),
            spec.measure() == null ? null : spec.measure().type());
    tree = Tree.empty(form);
  }

  /**
   * Null if an error keeps it from telling. Each bound is on the next column, or else on the
   * measure.
   */
  public @Nullable Range find(@Nullable Object[] equal, List<Bound<@Nullable Object>> bounds) {
    OrderedIndex seen = Pin.seen(this);
    Tree entries = seen.tree();
    List<Limit> onNext = new ArrayList<>(bounds.size());
    List<Limit> onMeasure = new ArrayList<>(0);
    for (Bound<@Nullable Object> bound : bounds) {
      (bound.field() == spec.columns().get(equal.length - spec.owners()) ? onNext : onMeasure)
          .add(new Limit(bound.op(), bound.value(), bound.orNull()));
    }
    return seen.faults > 0 ? null : new Range(entries, equal, onNext, onMeasure);
  }

  public int size() {
    return tree().size();
  }

  void takeOver(OrderedIndex earlier) {
    tree = earlier.tree;
    faults = earlier.faults;
  }

  void postpone() {
    tree = null;
  }

  Tree tree() {
    if (tree == null) {
      List<Tree.Entry> entries = new ArrayList<>();
      faults = 0;
      for (Instance object : objects.extent(spec.of())) {
        forEachId(
            object,
            (owner, id) -> {
              Object truth = place(object);
              faults += truth instanceof KeptError ? 1 : 0;
              if (Boolean.TRUE.equals(truth)) {
                entries.add(entry(owner, object, id));
              }
            });
      }
      tree = Tree.of(form, entries);
    }
    return tree;
  }

  /** Whether it is what one that is built afresh would be. */
  boolean isSound() {
    OrderedIndex fresh = new OrderedIndex(spec, objects);
    fresh.postpone();
    return fresh.tree().agreesWith(tree()) && fresh.faults == faults;
  }

  /** Adds all the entries of an object, or takes them out. */
  void adjust(Instance object, boolean add) {
    if (tree != null && object.type().isA(spec.of())) {
      forEachId(object, (owner, id) -> adjust(owner, object, id, add));
    }
  }

  void adjust(Element element, boolean add) {
    if (tree != null && element.value() instanceof Instance object) {
      adjust(element.owner(), object, element.id(), add);
    }
  }

  private void forEachId(Instance object, ObjLongConsumer<Instance> visitor) {
    if (spec.elementsOf() != null) {
      objects
          .holdings(spec.elementsOf(), object)
          .forEach(row -> visitor.accept(((Element) row).owner(), row.id()));
    } else if (object.exists()) {
      visitor.accept(object, object.id());
    }
  }

  private void adjust(Instance owner, Instance object, long id, boolean add) {
    Object truth = place(object);
    if (Boolean.TRUE.equals(truth) || truth instanceof KeptError) {
      Tree before = requireNonNull(tree);
      int faultsBefore = faults;
      objects.undo.preserve(this, OrderedIndex::image, 0);
      objects.undo.add(
          () -> {
            tree = before;
            faults = faultsBefore;
          });
      if (truth instanceof KeptError) {
        faults += add ? 1 : -1;
      } else {
        tree = before.adjusted(entry(owner, object, id), add);
      }
    }
  }

  private Object image() {
    OrderedIndex image = new OrderedIndex(spec, objects);
    image.tree = tree;
    image.faults = faults;
    return image;
  }

  /** True if the object belongs here, or else the error that hides where. */
  private @Nullable Object place(Instance object) {
    Object truth = spec.where() == null ? (Object) true : object.linked(spec.where());
    for (Field column : spec.columns()) {
      if (Boolean.TRUE.equals(truth)
          && column.isDerived()
          && object.linked(column) instanceof KeptError error) {
        return error;
      }
    }
    return truth;
  }

  private Tree.Entry entry(Instance owner, Instance object, long id) {
    @Nullable Object[] values = new Object[form.width()];
    values[0] = owner;
    int next = spec.owners();
    for (Field column : spec.columns()) {
      values[next++] = object.linked(column);
    }
    if (spec.measure() != null) {
      values[next++] = object.linked(spec.measure());
    }
    values[next] = object;
    return new Tree.Entry(id, values);
  }
}
