package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.Progress;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.Passes;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies objects, keeping their ids. */
final class ObjectCopier {
  /** A deleted object that work mentions. */
  private record Gone(Instance original, Instance copy) {}

  private final Txn old;
  private final Txn tx;
  private final ObjectTable objects;
  private final Renames renames;
  private final Conversions conversions;
  private final Losses losses;
  private final Map<ClassDef, Recipe> recipes = new HashMap<>();
  private final Map<Long, Gone> goneObjects = new TreeMap<>();
  private final Deque<Gone> unfilled = new ArrayDeque<>();

  /** Takes the attributes of each new class that {@code set} names. */
  ObjectCopier(
      Txn old,
      Txn tx,
      Renames renames,
      Conversions conversions,
      Losses losses,
      Function<ClassDef, Set<Field>> set) {
    this.old = old;
    this.tx = tx;
    this.objects = tx.objects();
    this.renames = renames;
    this.conversions = conversions;
    this.losses = losses;

    for (ClassDef original : old.program().schema().classes()) {
      ClassDef type = renames.type(original);
      if (type != null && !type.isAbstract() && (!type.isTransient() || original.isTransient())) {
        recipes.put(original, Recipe.of(original, type, tx, renames, conversions, set.apply(type)));
      }
    }
  }

  void copy(Progress progress) {
    objects.ordered().postpone();
    Passes.over(old.objects().all(), "copying objects", progress, this::enter);
    Relationships relationships = new Relationships(tx.state(), losses, this::namesOf);
    Passes.over(
        old.objects().all(),
        "fitting values",
        progress,
        original -> complete(original, relationships));
    relationships.complete();
  }

  private void enter(Instance original) {
    Recipe recipe = recipes.get(original.type());
    if (recipe == null) {
      losses.add("object", "of " + original.type(), classNames(original.type()));
      return;
    }
    Instance copy = objects.allocate(original.id(), recipe.type());
    for (Recipe.Transfer transfer : recipe.transfers()) {
      if (transfer.isPlain()) {
        copy.prefill(transfer.field(), carry(original, transfer));
      }
    }
    objects.enter(copy);
  }

  /**
   * The names that allow the loss of the objects of an earlier class: its own, and those of parents
   * that go too.
   */
  List<String> classNames(ClassDef type) {
    return recipes.containsKey(type)
        ? List.of()
        : type.ancestors().stream()
            .filter(ancestor -> ancestor == type || renames.type(ancestor) == null)
            .map(ClassDef::name)
            .toList();
  }

  private void complete(Instance original, Relationships relationships) {
    Recipe recipe = recipes.get(original.type());
    if (recipe == null) {
      return;
    }
    Instance copy = null;
    for (Recipe.Transfer transfer : recipe.transfers()) {
      if (!transfer.isPlain()) {
        copy = copy == null ? requireNonNull(objects.byId(original.id())) : copy;
        relationships.put(
            copy, transfer.field(), carry(original, transfer), rowsOf(original, transfer.source()));
      }
    }
    for (Recipe.Source left : recipe.leftBehind()) {
      Field field = left.field();
      if (!Values.identical(original.get(field), Values.absent(field.type()))
          && !isHeldByOtherSide(original, field)) {
        losses.add("value", "of " + left.property(), left.names());
      }
    }
  }

  private static Iterator<Element> rowsOf(Instance original, Recipe.@Nullable Source source) {
    Field field = source == null ? null : source.field();
    return field == null || !field.type().hasRows() || field.isDerived() || field.isMirror()
        ? Collections.emptyIterator()
        : original.elements(field).rows().iterator();
  }

  private List<String> namesOf(Instance copy, Field field) {
    return requireNonNull(recipes.get(requireNonNull(renames.oldType(copy.type()))))
        .transfers()
        .stream()
        .flatMap(
            transfer ->
                transfer.field() == field && transfer.source() != null
                    ? transfer.source().names().stream()
                    : Stream.empty())
        .toList();
  }

  private @Nullable Object carry(Instance original, Recipe.Transfer transfer) {
    Recipe.Source source = transfer.source();
    if (source == null) {
      return transfer.fallback();
    }
    Object held;
    try {
      held = old.program().compiler().read(old, original, source.field());
    } catch (Refusal error) {
      losses.add("value", "of " + source.property(), original, error.getMessage(), source.names());
      return transfer.fallback();
    }
    if (transfer.asItIs()) {
      return held;
    }
    Trimming trimming = new Trimming(conversions);
    Object value =
        trimming.fit(
            counterparts(held),
            source.field().type(),
            transfer.field().type(),
            transfer.fallback());
    for (Trimming.Cut cut : trimming.cuts()) {
      losses.add(cut, cut.noun(), "of " + source.property() + cut.path(), original, source.names());
    }
    return value;
  }

  /** Whether each partner in a relationship keeps its side of the link. */
  private boolean isHeldByOtherSide(Instance original, Field field) {
    Field inverse = field.inverse();
    if (inverse == null || inverse == field) {
      return false;
    }
    Set<ClassDef> partners = new HashSet<>();
    Values.objectsIn(original.get(field), Instance.class, partner -> partners.add(partner.type()));
    return partners.stream()
        .allMatch(
            type ->
                renames.successor(requireNonNull(type.member(inverse.name())), type)
                    instanceof Attribute);
  }

  /** An object that is dropped, which is a loss of its own, drops out of the value. */
  @Nullable Object counterparts(@Nullable Object value) {
    return Values.mapObjects(value, object -> counterpart((Instance) object));
  }

  @Nullable Instance counterpart(Instance original) {
    ClassDef type = original.exists() ? null : renames.type(original.type());
    if (type == null) {
      return objects.byId(original.id());
    }
    if (!goneObjects.containsKey(original.id())) {
      Gone gone = new Gone(original, objects.allocate(original.id(), type));
      goneObjects.put(original.id(), gone);
      unfilled.add(gone);
    }
    return copyOf(original.id());
  }

  /** The copy of an object, even a deleted one, or null if it is dropped. */
  @Nullable Instance copyOf(long id) {
    Gone gone = goneObjects.get(id);
    return gone != null ? gone.copy() : objects.byId(id);
  }

  /** Takes a copy, or an object that is dropped. */
  Instance originalOf(Instance object) {
    Gone gone = goneObjects.get(object.id());
    return gone != null
        ? gone.original()
        : Objects.requireNonNullElse(old.objects().byId(object.id()), object);
  }

  /** The copies of deleted objects, oldest first. */
  List<Instance> goneObjects() {
    return goneObjects.values().stream().map(Gone::copy).toList();
  }

  /**
   * Gives the deleted objects that work mentions their last values, where those still fit. Takes
   * the attributes that will be computed for them instead.
   */
  void fillLastValues(Function<ClassDef, Set<Field>> computed) {
    while (!unfilled.isEmpty()) {
      Instance original = unfilled.element().original();
      Instance gone = unfilled.remove().copy();
      Struct values = original.declaredValues();
      for (Property property : gone.type().members(Property.class)) {
        Property source = renames.source(original.type(), property);
        Field field = property.field();
        if (source != null && gone.shape().has(field)) {
          Trimming trimming = new Trimming(conversions);
          gone.recall(
              field,
              trimming.fit(
                  counterparts(values.get(source.name())),
                  source.field().type(),
                  field.type(),
                  null));

          for (Trimming.Cut cut :
              computed.apply(gone.type()).contains(field)
                  ? List.<Trimming.Cut>of()
                  : trimming.cuts()) {
            losses.add(
                cut,
                cut.noun().equals("value") ? "last value" : cut.noun(),
                "of " + source + cut.path() + " in deleted objects that actions still need",
                null,
                Losses.names(original.type(), source.name()));
          }
        }
      }
    }
  }

  @Nullable Instance withId(long id) {
    return objects.byId(id);
  }
}
