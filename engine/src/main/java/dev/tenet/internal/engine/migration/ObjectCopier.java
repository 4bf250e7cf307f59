package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies objects, keeping their ids. */
final class ObjectCopier {
  private final Txn old;
  private final Txn tx;
  private final ObjectTable objects;
  private final Renames renames;
  private final Losses losses;
  private final Map<ClassDef, Set<Field>> carried = new HashMap<>();
  private final Map<Instance, Instance> goneObjects = new HashMap<>();
  private final Deque<Instance> unfilled = new ArrayDeque<>();

  ObjectCopier(Txn old, Txn tx, Renames renames, Losses losses) {
    this.old = old;
    this.tx = tx;
    this.objects = tx.objects();
    this.renames = renames;
    this.losses = losses;
  }

  /** The attributes of a new class that took their values from old ones. */
  Set<Field> carried(ClassDef type) {
    return carried.getOrDefault(type, Set.of());
  }

  void copy() {
    Collection<Instance> originals = old.objects().all();
    for (Instance original : originals) {
      ClassDef type = renames.type(original.type());
      if (type == null
          || type.isAbstract()
          || (type.isTransient() && !original.shape().isTransient())) {
        losses.add("object", "of " + original.type(), null);
      } else {
        objects.enter(objects.allocate(original.id(), type));
      }
    }
    Relationships relationships = new Relationships(tx.state(), losses);
    for (Instance original : originals) {
      Instance copy = objects.byId(original.id());
      if (copy != null) {
        fill(original, copy, relationships);
      }
    }
    relationships.complete();
  }

  private void fill(Instance original, Instance copy, Relationships relationships) {
    Set<Field> used = new HashSet<>();
    for (Field field : copy.shape().attributes()) {
      Attribute attribute = (Attribute) requireNonNull(copy.type().member(field.name()));
      Property source = renames.source(original.type(), attribute);
      Expression fallback = tx.program().compiled(copy.type()).defaults().get(field);
      Object value = fallback == null ? null : fallback.evaluate(tx);
      if (source != null) {
        used.add(source.field());
        carried.computeIfAbsent(copy.type(), type -> new HashSet<>()).add(field);
        value = carry(original, source, field.type(), value);
      }
      relationships.put(copy, field, value);
    }
    for (Field field : original.shape().attributes()) {
      if (!used.contains(field)
          && !Values.identical(original.get(field), Values.absent(field.type()))
          && !isHeldByOtherSide(original, field)) {
        losses.add("value", "of " + original.type().member(field.name()), null);
      }
    }
  }

  private @Nullable Object carry(
      Instance original, Property source, Type type, @Nullable Object fallback) {
    Object held;
    try {
      held = old.program().compiler().read(old, original, source.field());
    } catch (Refusal error) {
      losses.add("value", "of " + source, original, error.getMessage());
      return fallback;
    }
    Trimming trimming = new Trimming();
    Object value = trimming.fit(counterparts(held), type, fallback);
    for (Trimming.Cut cut : trimming.cuts()) {
      losses.add(cut.noun(), "of " + source + cut.path(), original, cut.cause());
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
    ClassDef type = renames.type(original.type());
    if (original.exists() || type == null) {
      return objects.byId(original.id());
    }
    return goneObjects.computeIfAbsent(
        original,
        gone -> {
          unfilled.add(gone);
          return objects.allocate(gone.id(), type);
        });
  }

  /** Gives the deleted objects that work mentions their last values, where those still fit. */
  void fillLastValues() {
    while (!unfilled.isEmpty()) {
      Instance original = unfilled.poll();
      Instance gone = requireNonNull(goneObjects.get(original));
      Struct values = original.declaredValues();
      for (Property property : gone.type().members(Property.class)) {
        Property source = renames.source(original.type(), property);
        Field field = property.field();
        if (source != null && gone.shape().has(field)) {
          Trimming trimming = new Trimming();
          Object last = counterparts(values.get(source.name()));
          gone.recall(field, trimming.fit(last, field.type(), null));
          for (Trimming.Cut cut : trimming.cuts()) {
            losses.add(
                cut.noun().equals("value") ? "last value" : cut.noun(),
                "of " + source + cut.path() + " in deleted objects that actions still need",
                cut.cause());
          }
        }
      }
    }
  }

  @Nullable Instance withId(long id) {
    return objects.byId(id);
  }
}
