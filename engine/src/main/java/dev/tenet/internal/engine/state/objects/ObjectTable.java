package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects, with their extents, indexes and aggregates. */
public final class ObjectTable {
  private final Plan plan;
  final Undo undo;
  private final Layout layout;
  private final RowSet<Instance> all;
  private final List<RowSet<Instance>> extents = new ArrayList<>();
  private final List<Shape> shapes = new ArrayList<>();
  final ValueIndex[] indexes;
  private final ListsByIndex<ValueIndex> indexesByClass;
  private final ListsByIndex<ValueIndex> indexesByField;

  /** For fields that hold objects, other than single references: which rows hold each object. */
  final List<@Nullable Buckets<Instance, Row>> holdings = new ArrayList<>();

  private final Referrers referrers;
  private final RunningAggregates aggregates;
  private final OrderedIndexes ordered;
  private final Instance root;

  public ObjectTable(Layout layout, Undo undo) {
    this(layout, undo, null, null);
    root.comeToExist(undo);
    extents.get(0).insert(root, undo);
    for (ValueIndex index : indexesByClass.get(0)) {
      index.adjust(root, true, Undo.NONE);
    }
    ordered.existence(root, true);
    layout.listedReferences().forEach(referrers::keep);
  }

  /**
   * Given an earlier table, it shares that one's objects, and leaves the rest to {@link Takeover}.
   */
  ObjectTable(
      Layout layout, Undo undo, @Nullable ObjectTable earlier, @Nullable Continuity continuity) {
    this.layout = layout;
    this.plan = layout.plan();
    this.undo = undo;
    List<ClassDef> classes = plan.schema().classes();
    for (ClassDef type : classes) {
      ClassDef old = continuity == null ? null : continuity.earlier(type);
      extents.add(earlier == null || old == null ? new RowSet<>() : earlier.extent(old));
      shapes.add(
          earlier == null || old == null ? new Shape(layout.shape(type)) : earlier.shape(old));
    }
    all = earlier == null ? new RowSet<>() : earlier.all;
    root = earlier == null ? new Instance(0, shapes.get(0)) : earlier.root;
    indexesByClass = new ListsByIndex<>(classes.size(), new ValueIndex[0]);
    indexesByField = new ListsByIndex<>(plan.fields().size(), new ValueIndex[0]);
    for (Field field : plan.fields()) {
      boolean indexed =
          !isReference(field)
              && !field.isMirror()
              && field.type().holdsObjects()
              && layout.needsHolders(field);
      holdings.add(indexed ? new Buckets<>() : null);
    }
    indexes =
        layout.indexes().stream().map(index -> newIndex(index.spec())).toArray(ValueIndex[]::new);
    referrers = new Referrers(this, plan.fields());
    aggregates = new RunningAggregates(this, layout);
    ordered = new OrderedIndexes(this, plan);
  }

  /**
   * A table of the same objects under a later layout, which only adds to their attributes. This one
   * is of use again once the undo log is rolled back.
   *
   * @param defaults for each class, the values that its objects take for new attributes
   */
  public ObjectTable continuedAs(
      Layout later, Continuity continuity, Function<ClassDef, Map<Field, Object>> defaults) {
    ObjectTable next = new ObjectTable(later, undo, this, continuity);
    new Takeover(this, next, continuity).run(later, defaults);
    return next;
  }

  /** Follows the undoing of {@link #continuedAs} with the part that may allocate. */
  public void tidyUp() {
    for (Shape shape : shapes) {
      if (shape.dirtyUpTo > shape.size) {
        ofExactly(shape.type())
            .forEach(
                object -> {
                  for (int slot = shape.size; slot < shape.dirtyUpTo; slot++) {
                    object.fill(slot, null);
                  }
                });
        shape.dirtyUpTo = 0;
      }
    }
    referrers.restore();
  }

  /** Whether it is an attribute that refers to a single object. */
  public static boolean isReference(Field field) {
    return !field.isDerived() && field.type() instanceof ClassDef;
  }

  /** The objects that have the rule, and no override of it. */
  public List<Instance> subjects(Rule rule) {
    return extent(rule.owner()).stream().filter(object -> rule.appliesTo(object.type())).toList();
  }

  public Plan plan() {
    return plan;
  }

  public Instance root() {
    return root;
  }

  public Referrers referrers() {
    return referrers;
  }

  public RunningAggregates aggregates() {
    return aggregates;
  }

  public OrderedIndexes ordered() {
    return ordered;
  }

  /** Follows the making of a pin. */
  public void pinned() {
    referrers.preserve();
  }

  public Shape shape(ClassDef type) {
    return Pin.seen(shapes.get(type.index()));
  }

  /** Every object but the root, oldest first, as a live view. */
  public Collection<Instance> all() {
    return all;
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** The objects of a class and its subclasses, oldest first, as a live view. */
  public RowSet<Instance> extent(ClassDef type) {
    return extents.get(type.index());
  }

  /** The objects of a class, without those of its subclasses, oldest first. */
  public Stream<Instance> ofExactly(ClassDef type) {
    return extent(type).stream().filter(object -> object.type() == type);
  }

  /** The objects of exactly these classes, oldest first. */
  public List<Instance> inOrderOfAge(Collection<ClassDef> classes) {
    return classes.stream()
        .flatMap(this::ofExactly)
        .sorted(Comparator.comparingLong(Instance::id))
        .toList();
  }

  public @Nullable Instance byId(long id) {
    return id == 0 ? root : all.get(id);
  }

  public ValueIndex index(Layout.Index index) {
    return indexes[index.number()];
  }

  private ValueIndex newIndex(Hashing spec) {
    ValueIndex index = new ValueIndex(spec);
    spec.classes().forEach(type -> indexesByClass.add(type.index(), index));
    new HashSet<>(spec.fields()).forEach(field -> indexesByField.add(field.index(), index));

    return index;
  }

  /** The oldest object of the class with these values for a key. */
  public @Nullable Instance find(ClassDef type, Key key, @Nullable Object[] values) {
    ValueIndex index = index(layout.keyIndex(key));
    Instance object = index.after(values, -1);
    while (object != null && !object.type().isA(type)) {
      object = index.after(values, object.id());
    }
    return object;
  }

  /**
   * The objects or {@link Element}s that hold the target in a field that is no single reference.
   */
  public Collection<Row> holdings(Field field, Instance target) {
    return requireNonNull(holdings.get(field.index())).get(target);
  }

  /** Calls {@code found} for each object whose field holds the target, perhaps more than once. */
  public void holders(Field field, Instance target, Consumer<Instance> found) {
    if (field.isMirror()) {
      Field inverse = requireNonNull(field.inverse());
      if (target.shape().has(inverse) && target.linked(inverse) instanceof Instance holder) {
        found.accept(holder);
      }
    } else if (isReference(field)) {
      referrers.of(target, field).forEach(found);
    } else {
      holdings(field, target)
          .forEach(
              row ->
                  found.accept(row instanceof Element element ? element.owner() : (Instance) row));
    }
  }

  /** An object that does not exist yet. */
  public Instance allocate(long id, ClassDef type) {
    return new Instance(id, shapes.get(type.index()));
  }

  /** Makes an object exist. */
  public void enter(Instance object) {
    object.comeToExist(undo);
    all.insert(object, undo);
    for (ClassDef type : object.type().ancestors()) {
      extents.get(type.index()).insert(object, undo);
    }
    for (ValueIndex index : indexesByClass.get(object.type().index())) {
      index.adjust(object, true, undo);
    }
    aggregates.existence(object, 1);
    ordered.existence(object, true);
  }

  /**
   * Ends an object's existence, and keeps its values as they are now. Its links are left to the
   * caller.
   */
  public void leave(Instance object) {
    aggregates.existence(object, -1);
    ordered.existence(object, false);
    for (ValueIndex index : indexesByClass.get(object.type().index())) {
      index.adjust(object, false, undo);
    }
    object.type().ancestors().forEach(type -> extents.get(type.index()).delete(object.id(), undo));
    all.delete(object.id(), undo);
    object.ceaseToExist(undo);
  }

  /** Gives another class to an object that has left, and whose links have been cut. */
  public void reshape(Instance object, ClassDef type) {
    object.reshape(shapes.get(type.index()), undo);
  }

  /** Sets a single value, or a derived one. */
  public void put(Instance object, Field field, @Nullable Object value) {
    account(object, field, false);
    object.fill(object.shape().slots[field.index()], value, undo);
    account(object, field, true);
  }

  private void account(Instance object, Field field, boolean add) {
    for (ValueIndex index : indexesByField.get(field.index())) {
      if (object.exists() && indexesByClass.contains(object.type().index(), index)) {
        index.adjust(object, add, undo);
      }
    }
    if (holdings.get(field.index()) != null) {
      accountHoldings(field, object.linked(field), object, add);
    } else if (referrers.areKept(field)) {
      referrers.adjust(object, field, add, undo);
    }
    aggregates.value(object, field, add ? 1 : -1);
    ordered.value(object, field, add);
  }

  void accountHoldings(Field field, @Nullable Object value, Row row, boolean add) {
    Buckets<Instance, Row> index = holdings.get(field.index());
    if (index != null) {
      Set<Instance> targets = new HashSet<>();
      Values.objectsIn(value, Instance.class, targets::add);
      targets.forEach(target -> index.adjust(target, row, add, undo));
    }
  }

  public void insert(Element element) {
    Elements elements = element.owner().elements(element.field());
    element.owner().prefill(element.field(), elements);
    elements.insert(element, undo);
    accountHoldings(element.field(), element.value(), element, true);
    aggregates.element(element, 1);
    ordered.element(element, true);
  }

  public void delete(Element element) {
    aggregates.element(element, -1);
    ordered.element(element, false);
    accountHoldings(element.field(), element.value(), element, false);
    element.owner().elements(element.field()).delete(element, undo);
  }
}
