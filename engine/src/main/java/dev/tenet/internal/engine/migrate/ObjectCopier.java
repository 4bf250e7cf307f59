package dev.tenet.internal.engine.migrate;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.engine.eval.Expression;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Copies objects, keeping their ids. */
final class ObjectCopier {
  private final Txn old;
  private final Txn tx;
  private final ObjectStore store;
  private final Renames renames;
  private final Losses losses;
  private final Map<ClassDef, Optional<ClassDef>> types = new HashMap<>();
  private final Map<ClassDef, Set<Field>> carried = new HashMap<>();
  private final Map<Instance, Instance> ghosts = new HashMap<>();
  private final Deque<Instance> blankGhosts = new ArrayDeque<>();

  ObjectCopier(Txn old, Txn tx, Renames renames, Losses losses) {
    this.old = old;
    this.tx = tx;
    this.store = tx.db().objects();
    this.renames = renames;
    this.losses = losses;
  }

  /** The attributes of a new class that took their values from old ones. */
  Set<Field> carried(ClassDef type) {
    return carried.getOrDefault(type, Set.of());
  }

  void copy() {
    Collection<Instance> originals = old.db().objects().all();
    for (Instance original : originals) {
      ClassDef type = type(original);
      if (type == null
          || type.isAbstract()
          || (type.isTransient() && !original.shape().isTransient())) {
        losses.add("object", "of " + original.type(), null);
      } else {
        store.enter(store.allocate(original.id(), type));
      }
    }
    Relationships relationships = new Relationships(tx.db(), losses);
    for (Instance original : originals) {
      Instance copy = store.byId(original.id());
      if (copy != null) {
        fill(original, copy, relationships);
      }
    }
    relationships.complete();
  }

  private @Nullable ClassDef type(Instance original) {
    return types
        .computeIfAbsent(original.type(), type -> Optional.ofNullable(renames.type(type)))
        .orElse(null);
  }

  private void fill(Instance original, Instance copy, Relationships relationships) {
    Set<Field> used = new HashSet<>();
    for (Field field : copy.shape().attributes()) {
      Attribute attribute = (Attribute) requireNonNull(copy.type().member(field.name()));
      Property source = renames.source(original.type(), attribute);
      Expression fallback = tx.db().blueprint(copy.type()).defaults().get(field);
      Object value = fallback == null ? null : fallback.evaluate(tx);
      if (source != null) {
        used.add(source.field());
        carried.computeIfAbsent(copy.type(), type -> new HashSet<>()).add(field);
        try {
          value = convert(old.db().compiler().read(old, original, source.field()), field.type());
        } catch (IllegalArgumentException | Refusal unfit) {
          losses.add("value", "of " + source, original + ": " + unfit.getMessage());
        }
      }
      relationships.put(copy, field, value);
    }
    for (Field field : original.shape().attributes()) {
      // The other side of a relationship still holds its links.
      Field inverse = field.inverse();
      if (!used.contains(field)
          && !Values.identical(original.get(field), Values.absent(field.type()))
          && (inverse == null || !survives(field, inverse))) {
        losses.add("value", "of " + original.type().member(field.name()), null);
      }
    }
  }

  private boolean survives(Field field, Field inverse) {
    ClassDef oldType = (ClassDef) field.type().elementOrSelf();
    ClassDef type = renames.type(oldType);
    return type != null
        && inverse != field
        && type.members(Attribute.class).stream()
            .map(attribute -> renames.source(oldType, attribute))
            .anyMatch(source -> source != null && source.field() == inverse);
  }

  /**
   * Throws {@link IllegalArgumentException} if it does not fit. A dropped object is a loss of its
   * own.
   */
  @Nullable Object convert(@Nullable Object value, Type type) {
    return Fitting.LOSSLESS.fit(counterparts(value), type);
  }

  @Nullable Object counterparts(@Nullable Object value) {
    return Values.mapObjects(value, object -> counterpart((Instance) object));
  }

  @Nullable Instance counterpart(Instance original) {
    ClassDef type = type(original);
    if (original.exists() || type == null) {
      return store.byId(original.id());
    }
    return ghosts.computeIfAbsent(
        original,
        ghost -> {
          blankGhosts.add(ghost);
          return store.allocate(ghost.id(), type);
        });
  }

  /** Gives the deleted objects that work mentions their last values, where those still fit. */
  void fillGhosts() {
    while (!blankGhosts.isEmpty()) {
      Instance original = blankGhosts.poll();
      Instance ghost = requireNonNull(ghosts.get(original));
      Struct values = original.declaredValues();
      for (Property property : ghost.type().members(Property.class)) {
        Property source =
            property instanceof Attribute attribute
                ? renames.source(original.type(), attribute)
                : property;
        if (source != null && ghost.shape().has(property.field())) {
          try {
            ghost.recall(
                property.field(), convert(values.get(source.name()), property.field().type()));
          } catch (IllegalArgumentException unfit) {
            losses.add(
                "last value",
                "of " + source + " in deleted objects that actions still need",
                unfit.getMessage());
          }
        }
      }
    }
  }
}
