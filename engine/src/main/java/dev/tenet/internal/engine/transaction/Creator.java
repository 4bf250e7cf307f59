package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.eval.Expression;
import dev.tenet.internal.engine.journal.Change;
import dev.tenet.internal.engine.program.Blueprint;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.Map;
import java.util.function.Predicate;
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

  Instance create(ClassDef type, Map<Field, @Nullable Object> given) {
    Instance object = reserve(type);
    create(new Draft[] {new Draft(object, given)});
    return object;
  }

  /** Creates reserved objects, oldest first, from values that may refer to each other. */
  public void create(Map<Instance, Map<Field, @Nullable Object>> objects) {
    if (!objects.isEmpty()) {
      create(
          objects.entrySet().stream()
              .map(each -> new Draft(each.getKey(), each.getValue()))
              .toArray(Draft[]::new));
    }
  }

  private void create(Draft[] drafts) {
    tx.writer.together(
        () -> {
          constructing(drafts[0].object.id(), () -> construct(drafts));
          for (Draft draft : drafts) {
            draft.start();
          }
        });
  }

  private void construct(Draft[] drafts) {
    boolean derivedEvents = false;
    for (Draft draft : drafts) {
      draft.enter();
      derivedEvents |= draft.blueprint.hasDerivedEvents();
    }
    for (Draft draft : drafts) {
      draft.link();
    }
    for (Draft draft : drafts) {
      initialize(draft.object, draft.given::containsKey);
    }
    if (derivedEvents) {
      // The first values of derived attributes are no changes, but the next ones are.
      tx.propagator.settle();
    }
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

  /**
   * Evaluates the initial values of the attributes that were not given, and have none from an
   * inverse.
   */
  void initialize(Instance object, Predicate<Field> given) {
    for (Blueprint.Initial initial : tx.db.blueprint(object.type()).initials()) {
      Field field = initial.attribute().field();
      if (!given.test(field) && Values.identical(object.get(field), Values.absent(field.type()))) {
        try {
          tx.writer.write(object, field, Stmt.Mode.SET, initial.value().evaluate(tx, object));
        } catch (Refusal refusal) {
          throw refusal.at(initial.attribute().span());
        }
      }
    }
  }

  /** An object on its way through the steps of its creation. */
  private final class Draft {
    final Instance object;
    final Map<Field, @Nullable Object> given;
    final Blueprint blueprint;
    private @Nullable Change creation;

    Draft(Instance object, Map<Field, @Nullable Object> given) {
      this.object = object;
      this.given = given;
      this.blueprint = tx.db.blueprint(object.type());
    }

    void enter() {
      for (Blueprint.Blank blank : blueprint.plain()) {
        object.prefill(blank.field(), value(blank));
      }
      creation = tx.journal.create(object);
    }

    void link() {
      for (Blueprint.Blank blank : blueprint.linking()) {
        Object value = value(blank);
        if (value != null) {
          tx.writer.write(
              object,
              blank.field(),
              blank.field().type() instanceof CollectionType ? Stmt.Mode.ADD : Stmt.Mode.SET,
              value);
        }
      }
    }

    private @Nullable Object value(Blueprint.Blank blank) {
      Expression fallback = blank.fallback();
      return fallback == null || given.containsKey(blank.field())
          ? given.get(blank.field())
          : fallback.evaluate(tx);
    }

    void start() {
      for (Reaction trigger : blueprint.reactions()) {
        if (trigger.options().auto()) {
          tx.journal.runAs(creation, () -> tx.reactions.activate(object, trigger, new Object[0]));
        }
      }
      tx.events.raise(EventKind.CREATED, object, "", creation);
    }
  }
}
