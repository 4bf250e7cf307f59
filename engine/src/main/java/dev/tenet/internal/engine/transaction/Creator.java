package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.eval.Expression;
import dev.tenet.internal.engine.journal.Change;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Creates objects. */
public final class Creator {
  private final Txn tx;
  private long firstConstructing = Long.MAX_VALUE;

  Creator(Txn tx) {
    this.tx = tx;
  }

  /** An object that others can be given before it is created. */
  public Instance reserve(ClassDef type) {
    return tx.db.objects().allocate(tx.db.ids().next(Space.OBJECT), type);
  }

  /** While it is, writes to it raise no {@code changed}. */
  boolean isConstructing(Instance object) {
    return object.id() >= firstConstructing;
  }

  /** Creates reserved objects, oldest first, from values that may refer to each other. */
  public void create(Map<Instance, Map<Field, @Nullable Object>> objects) {
    if (objects.isEmpty()) {
      return;
    }
    tx.writer.together(
        () -> {
          List<Change> creations = new ArrayList<>();
          constructing(
              objects.keySet().iterator().next().id(),
              () -> {
                objects.forEach((object, given) -> creations.add(enter(object, given)));
                objects.forEach(this::link);
                objects.forEach((object, given) -> initialize(object, given.keySet()));
                if (objects.keySet().stream()
                    .anyMatch(object -> tx.db.blueprint(object.type()).hasDerivedEvents())) {
                  // The first values of derived attributes are no changes, but the next ones are.
                  tx.propagator.settle();
                }
              });
          creations.forEach(this::start);
        });
  }

  void constructing(long firstId, Runnable work) {
    long outer = firstConstructing;
    firstConstructing = Math.min(outer, firstId);
    try {
      work.run();
    } finally {
      firstConstructing = outer;
    }
  }

  private Change enter(Instance object, Map<Field, @Nullable Object> given) {
    Map<Field, Expression> defaults = tx.db.blueprint(object.type()).defaults();
    for (Field field : object.shape().attributes()) {
      if (isPlain(field)) {
        object.prefill(field, value(field, given, defaults));
      }
    }
    return tx.journal.create(object);
  }

  private void link(Instance object, Map<Field, @Nullable Object> given) {
    Map<Field, Expression> defaults = tx.db.blueprint(object.type()).defaults();
    for (Field field : object.shape().attributes()) {
      Object value = isPlain(field) ? null : value(field, given, defaults);
      if (value != null) {
        tx.writer.write(
            object, field, field.type().isCollection() ? Stmt.Mode.ADD : Stmt.Mode.SET, value);
      }
    }
  }

  private @Nullable Object value(
      Field field, Map<Field, @Nullable Object> given, Map<Field, Expression> defaults) {
    Expression fallback = defaults.get(field);
    return fallback == null || given.containsKey(field) ? given.get(field) : fallback.evaluate(tx);
  }

  private static boolean isPlain(Field field) {
    return !field.type().isCollection() && !field.type().holdsObjects();
  }

  /**
   * Evaluates the initial values of the attributes that were not given, and have none from an
   * inverse.
   */
  void initialize(Instance object, Set<Field> given) {
    tx.db
        .blueprint(object.type())
        .initials()
        .forEach(
            (attribute, initial) -> {
              Field field = attribute.field();
              if (!given.contains(field)
                  && Values.identical(object.get(field), Values.absent(field.type()))) {
                try {
                  tx.writer.write(object, field, Stmt.Mode.SET, initial.evaluate(tx, object));
                } catch (Refusal refusal) {
                  throw refusal.at(attribute.span());
                }
              }
            });
  }

  private void start(Change creation) {
    Instance object = creation.object();
    for (Reaction trigger : tx.db.blueprint(object.type()).reactions()) {
      if (trigger.options().auto()) {
        tx.journal.runAs(creation, () -> tx.reactions.activate(object, trigger, new Object[0]));
      }
    }
    tx.events.raise(EventKind.CREATED, object, "", creation);
  }
}
