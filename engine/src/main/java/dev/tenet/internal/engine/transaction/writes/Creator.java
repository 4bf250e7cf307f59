package dev.tenet.internal.engine.transaction.writes;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.engine.program.CompiledClass;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Creates objects. */
public final class Creator {
  private final Workspace tx;
  private final Program program;
  private final Writer writer;
  private final Triggers triggers;

  public Creator(Workspace tx, Program program, Writer writer, Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.writer = writer;
    this.triggers = triggers;
  }

  /** An object that others can be given before it is created. */
  public Instance reserve(ClassDef type) {
    return tx.objects().allocate(tx.journal().newId(Space.OBJECT), type);
  }

  public Instance create(GivenValues given) {
    Instance object = reserve(given.type());
    create(new Draft[] {new Draft(object, given)});
    return object;
  }

  /** Creates reserved objects, oldest first, from values that may refer to each other. */
  public void create(Map<Instance, GivenValues> objects) {
    if (!objects.isEmpty()) {
      create(
          objects.entrySet().stream()
              .map(each -> new Draft(each.getKey(), each.getValue()))
              .toArray(Draft[]::new));
    }
  }

  private void create(Draft[] drafts) {
    writer.together(
        () -> {
          long outer = writer.constructFrom(drafts[0].object.id());
          try {
            construct(drafts);
          } finally {
            writer.endConstruction(outer);
          }
          for (Draft draft : drafts) {
            draft.start();
          }
        });
  }

  private void construct(Draft[] drafts) {
    boolean derivedEvents = false;
    for (Draft draft : drafts) {
      draft.enter();
      derivedEvents |= draft.compiledClass.hasDerivedEvents();
    }
    for (Draft draft : drafts) {
      draft.link();
    }
    for (Draft draft : drafts) {
      draft.initialize();
    }
    if (derivedEvents) {
      // The first values of derived attributes are no changes, but the next ones are.
      tx.deriveAll();
    }
  }

  /** Gives all objects the initial values of the attributes that are new to their classes. */
  public void initializeAll(Function<ClassDef, Set<Field>> alreadyThere) {
    long outer = writer.constructFrom(0);
    try {
      for (Instance object : List.copyOf(tx.objects().all())) {
        Set<Field> kept = alreadyThere.apply(object.type());
        for (CompiledClass.Initial initial : program.compiled(object.type()).initials()) {
          if (!kept.contains(initial.attribute().field())) {
            initialize(object, initial);
          }
        }
      }
      tx.flush();
    } finally {
      writer.endConstruction(outer);
    }
  }

  /** A value that has come from an inverse is left alone. */
  private void initialize(Instance object, CompiledClass.Initial initial) {
    Field field = initial.attribute().field();
    if (Values.identical(object.get(field), Values.absent(field.type()))) {
      try {
        writer.write(object, field, Stmt.Mode.SET, initial.value().evaluate(tx, object));
      } catch (Refusal refusal) {
        throw refusal.at(initial.attribute().span());
      }
    }
  }

  /** An object on its way through the steps of its creation. */
  private final class Draft {
    final Instance object;
    final GivenValues given;
    final CompiledClass compiledClass;
    private @Nullable Change creation;

    Draft(Instance object, GivenValues given) {
      this.object = object;
      this.given = given;
      this.compiledClass = program.compiled(object.type());
    }

    void enter() {
      for (CompiledClass.Blank blank : compiledClass.plain()) {
        object.prefill(blank.field(), value(blank));
      }
      creation = tx.journal().create(object);
    }

    void link() {
      for (CompiledClass.Blank blank : compiledClass.linking()) {
        Object value = value(blank);
        if (value != null) {
          writer.write(
              object,
              blank.field(),
              blank.field().type().hasRows() ? Stmt.Mode.ADD : Stmt.Mode.SET,
              value);
        }
      }
    }

    private @Nullable Object value(CompiledClass.Blank blank) {
      Expression fallback = blank.fallback();
      return fallback == null || given.has(blank.field())
          ? given.get(blank.field())
          : fallback.evaluate(tx);
    }

    void initialize() {
      for (CompiledClass.Initial initial : compiledClass.initials()) {
        if (!given.has(initial.attribute().field())) {
          Creator.this.initialize(object, initial);
        }
      }
    }

    void start() {
      for (Reaction trigger : compiledClass.automatic()) {
        tx.journal()
            .runAs(creation, () -> triggers.reactions().activate(object, trigger, new Object[0]));
      }
      triggers.raise(EventKind.CREATED, object, creation);
    }
  }
}
