package dev.tenet.internal.engine.transaction.writes;

import static java.util.Objects.requireNonNull;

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
import java.util.function.Consumer;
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
    create(object, given);
    return object;
  }

  public void create(Instance reserved, GivenValues given) {
    create(new Draft[] {new Draft(reserved, given)});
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

  /** Runs writes as if every object were under construction. */
  public void constructingAll(Runnable writes) {
    long outer = writer.constructFrom(0);
    try {
      writes.run();
      tx.flush();
    } finally {
      writer.endConstruction(outer);
    }
  }

  /**
   * What gives an object the initial values of the attributes that are new to its class, or null if
   * there are none.
   *
   * @param defaultRows whether collections and maps get their defaults too
   */
  public @Nullable Consumer<Instance> initializer(
      ClassDef type, Set<Field> fresh, boolean defaultRows) {
    CompiledClass compiled = program.compiled(type);
    List<CompiledClass.Blank> rows =
        compiled.linking().stream()
            .filter(
                blank ->
                    defaultRows
                        && fresh.contains(blank.field())
                        && blank.field().type().hasRows()
                        && blank.fallback() != null
                        && !Values.identical(
                            blank.fallback().evaluate(tx), Values.absent(blank.field().type())))
            .toList();
    List<CompiledClass.Initial> initials =
        compiled.initials().stream()
            .filter(initial -> fresh.contains(initial.attribute().field()))
            .toList();
    return rows.isEmpty() && initials.isEmpty()
        ? null
        : object -> {
          rows.forEach(
              blank ->
                  writer.write(
                      object,
                      blank.field(),
                      Stmt.Mode.ADD,
                      requireNonNull(blank.fallback()).evaluate(tx)));
          initials.forEach(initial -> initialize(object, initial));
        };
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
