package dev.tenet.internal.engine.transaction.writes;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.typing.BecomeChecker;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.NetEffect;
import dev.tenet.internal.engine.state.journal.Reclassing;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Shape;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.checks.Checks;
import dev.tenet.internal.engine.transaction.triggers.Triggers;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Misfits;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Changes the class of an object, with all that follows for its values and for its holders. */
public final class Becomer {
  private final Workspace tx;
  private final Program program;
  private final Writer writer;
  private final Checks checks;
  private final Triggers triggers;
  private final RuleTransfer rules;

  /** By object, the attributes that it has stopped fitting in this transaction. */
  private final Map<Instance, Set<Reclassing.Cell>> strays = new HashMap<>();

  public Becomer(
      Workspace tx,
      Program program,
      WorkTables work,
      Writer writer,
      Checks checks,
      Triggers triggers) {
    this.tx = tx;
    this.program = program;
    this.writer = writer;
    this.checks = checks;
    this.triggers = triggers;
    this.rules = new RuleTransfer(tx, program, work, triggers);
  }

  public void become(Instance object, GivenValues given) {
    ClassDef type = given.type();
    String obstacle =
        !object.exists()
            ? "it has been deleted"
            : writer.isConstructing(object) || writer.isBecoming(object)
                ? "it is still getting its initial values"
                : BecomeChecker.obstacle(program.schema(), object.type(), type);
    if (obstacle != null) {
      throw Refusal.error(object + " cannot become " + type + ": " + obstacle);
    }
    if (object.type() == type) {
      writer.together(() -> assign(object, given));
      return;
    }
    tx.deriveAll();
    carryNamesakes(object, given);
    new Move(object, given).run();
  }

  /** Two classes may each declare an attribute of one name and type, with no parent that has it. */
  private static void carryNamesakes(Instance object, GivenValues given) {
    for (Attribute attribute : given.type().members(Attribute.class)) {
      Field field = attribute.field();
      if (!given.has(field)
          && object.type().member(field.name()) instanceof Attribute old
          && old.field() != field
          && old.field().type().equals(field.type())
          && !object.lacks(old.field())) {
        Object value = object.get(old.field());
        given.put(
            field,
            value instanceof Collection<?> items ? Values.snapshot(items, field.type()) : value);
      }
    }
  }

  private void assign(Instance object, GivenValues given) {
    for (Field field : object.shape().attributes()) {
      if (given.has(field)) {
        Object value = given.get(field);
        writer.write(
            object, field, Stmt.Mode.SET, value == null ? Values.absent(field.type()) : value);
      }
    }
  }

  /** One object on its way from one class to another. */
  private final class Move {
    private final Instance object;
    private final GivenValues given;
    private final Shape from;
    private final int start = tx.journal().size();
    private final Reclassing reclassing = new Reclassing(tx.journal(), tx.objects());
    private Set<Reclassing.Cell> unfit = Set.of();

    Move(Instance object, GivenValues given) {
      this.object = object;
      this.given = given;
      this.from = object.shape();
    }

    void run() {
      Change change = reclassing.leave(object, given.type(), strays.getOrDefault(object, Set.of()));
      tx.journal()
          .runAs(
              change,
              () -> {
                writer.becoming(object, this::enter);
                releaseHolders();
              });
      if (object.exists()) {
        triggers.raise(EventKind.BECAME, object, change);
      }
    }

    private void enter() {
      tx.deriveAll();
      unfit = reclassing.finish();
      strays.computeIfAbsent(object, unused -> new LinkedHashSet<>()).addAll(unfit);
      List<Change> relinking = tx.journal().visibleChangesFrom(start);
      tx.steps().take(relinking.size());
      rules.carryOver(object, from.type());
      completeRelationships(relinking);
      assign(object, given);
      initialize();
      tx.deriveAll();
      NetEffect.since(tx.journal(), start);
      for (Change change : relinking) {
        Field field = change.field();
        if (field != null
            && !field.isDerived()
            && change.isVisible()
            && change.object().shape().has(field)) {
          writer.publish(change);
        }
      }
      rules.startAutomatic(object, from.type());
    }

    /** One side of a relationship may have been there before the object could have the other. */
    private void completeRelationships(List<Change> relinking) {
      for (Change change : relinking) {
        Field field = change.field();
        Field side = field == null ? null : field.inverse();
        if (field != null
            && side != null
            && !field.isMirror()
            && !side.isMirror()
            && change.after() instanceof Instance partner
            && !Misfits.is(partner, field.type())
            && (partner.equals(object)
                ? !from.has(side)
                : !from.type().isA((ClassDef) side.type().elementOrSelf()))) {
          writer.attach(partner, field, change.object());
        }
      }
    }

    private void initialize() {
      Set<Field> fresh = new LinkedHashSet<>(object.shape().attributes());
      fresh.removeIf(field -> from.has(field) || given.has(field));
      for (Field field : fresh) {
        Expression fallback = program.compiled(object.type()).defaults().get(field);
        if (fallback != null && !field.type().hasRows() && object.lacks(field)) {
          writer.write(object, field, Stmt.Mode.SET, fallback.evaluate(tx));
        }
      }
      Consumer<Instance> rest =
          new Creator(tx, program, writer, triggers).initializer(object.type(), fresh, true);
      if (rest != null) {
        rest.accept(object);
      }
    }

    /**
     * Those that it no longer fits go with it, or have until the end of the operation to let go.
     */
    private void releaseHolders() {
      List<Instance> dependents = new ArrayList<>();
      for (Reclassing.Cell cell : unfit) {
        Instance holder = cell.holder();
        if (!holder.exists() || !holder.shape().has(cell.field())) {
          continue;
        }
        if (cell.attribute().options().onDelete() == Attribute.OnDelete.CASCADE
            && Misfits.is(holder.linked(cell.field()), cell.field().type())) {
          dependents.add(holder);
        } else {
          checks.raise(
              program.invariants().restrict(cell.attribute()), holder, tx.journal().cause());
        }
      }
      if (!dependents.isEmpty()) {
        tx.delete(dependents);
      }
    }
  }
}
