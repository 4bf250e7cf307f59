package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.Verb;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what statements do, also inside the methods that they call. */
final class StatementEffects {
  /**
   * One thing that code does.
   *
   * @param onSelf whether it is sure to be done to the rule's own object
   * @param write the assignment, if it is one that the code spells out
   */
  record Deed(Update update, boolean onSelf, Stmt.@Nullable Write write) {
    /** The literal that it assigns, if it does. */
    Expr.@Nullable Constant constant() {
      return write != null
              && write.mode() == Stmt.Mode.SET
              && write.value() instanceof Expr.Constant constant
          ? constant
          : null;
    }
  }

  private record Entry(Object code, boolean onSelf) {}

  private final SchemaModel schema;
  private final List<Deed> deeds = new ArrayList<>();
  private final Set<Entry> entered = new HashSet<>();

  /** The class that declares the code being visited. */
  private ClassDef author;

  private StatementEffects(SchemaModel schema, ClassDef author) {
    this.schema = schema;
    this.author = author;
  }

  static List<Deed> of(
      SchemaModel schema, ClassDef author, @Nullable List<Stmt> statements, Set<Variable> selves) {
    StatementEffects found = new StatementEffects(schema, author);
    found.visit(statements, selves);
    return found.deeds;
  }

  private void visit(@Nullable List<Stmt> statements, Set<Variable> selves) {
    for (Stmt stmt : statements == null ? List.<Stmt>of() : Trees.flatten(statements)) {
      Trees.expressions(stmt).forEach(expr -> visit(expr, selves));
      if (stmt instanceof Stmt.Write write) {
        assign(
            (ClassDef) write.target().type(), write.field(), isSelf(write.target(), selves), write);
      } else if (stmt instanceof Stmt.Solve solve) {
        solve
            .fields()
            .forEach(
                field ->
                    assign(
                        (ClassDef) solve.target().type(),
                        field,
                        isSelf(solve.target(), selves),
                        null));
        for (ClassDef joined : Design.joining((ClassDef) solve.target().type())) {
          requireNonNull(joined.design())
              .entries()
              .values()
              .forEach(entry -> assign(entry.owner(), entry.field(), false, null));
        }
      } else if (stmt instanceof Stmt.Delete delete) {
        Type type = delete.objects().type();
        (type.elementOrSelf() == Scalar.OBJECT ? schema.classes() : type.referencedClasses())
            .forEach(each -> delete(each, isSelf(delete.objects(), selves)));

      } else if (stmt instanceof Stmt.Emit emit && isAwaited(emit.name())) {
        add(Update.Kind.EMIT, author, emit.name(), false);
      } else if (stmt instanceof Stmt.Become become) {
        become(become, isSelf(become.target(), selves));
      } else if (stmt instanceof Stmt.Start start) {
        add(Update.Kind.START, (ClassDef) start.target().type(), start.task().name(), false);
      } else if (stmt instanceof Stmt.Cancel cancel) {
        add(Update.Kind.CANCEL, (ClassDef) cancel.target().type(), cancel.task().name(), false);
      } else if (stmt instanceof Stmt.Manage manage && manage.verb() == Verb.FIRE) {
        manage.rules().forEach(rule -> add(Update.Kind.FIRE, rule.owner(), rule.name(), false));
      }
    }
  }

  private void visit(Expr whole, Set<Variable> selves) {
    for (Expr expr : Trees.flatten(whole)) {
      if (expr instanceof Expr.Create create) {
        create(create);
      } else if (expr instanceof Expr.Activate activate) {
        add(
            Update.Kind.ACTIVATE,
            (ClassDef) activate.target().type(),
            activate.trigger().name(),
            false);
      } else if (expr instanceof Expr.Call call) {
        boolean onSelf = isSelf(call.target(), selves);
        if (!call.routine().isFunction()) {
          add(Update.Kind.CALL, (ClassDef) call.target().type(), call.routine().name(), onSelf);
        }
        for (Routine routine : call.routine().implementations()) {
          if (entered.add(new Entry(routine, onSelf))) {
            ClassDef caller = author;
            author = routine.owner();
            visit(routine.body().statements(), onSelf ? Set.of(routine.self()) : Set.of());
            author = caller;
          }
        }
      }
    }
  }

  /** A message that no rule waits for is no update. */
  private boolean isAwaited(String message) {
    return schema.declared(Reaction.class).stream()
        .flatMap(rule -> rule.events().stream())
        .anyMatch(event -> message.equals(event.message()));
  }

  private static boolean isSelf(Expr expr, Set<Variable> selves) {
    return expr instanceof Expr.Local local && selves.contains(local.variable());
  }

  private void add(Update.Kind kind, ClassDef type, String member, boolean onSelf) {
    deeds.add(new Deed(new Update(kind, type, member), onSelf, null));
  }

  private void assign(ClassDef type, Field field, boolean onSelf, Stmt.@Nullable Write write) {
    deeds.add(new Deed(Update.of(type, field), onSelf, write));
    link(field);
  }

  private void link(Field field) {
    Update obverse = Update.obverse(field);
    if (obverse != null) {
      deeds.add(new Deed(obverse, false, null));
    }
  }

  private void become(Stmt.Become become, boolean onSelf) {
    add(Update.Kind.BECOME, become.type(), "", onSelf);
    become.fields().forEach(field -> assign(become.type(), field, onSelf, null));
  }

  private void create(Expr.Create create) {
    ClassDef type = create.type();
    add(Update.Kind.CREATE, type, "", false);
    create.fields().forEach(this::link);
    for (Attribute attribute : type.members(Attribute.class)) {
      Formula initial = attribute.options().initial();
      if (initial != null && entered.add(new Entry(attribute, false))) {
        link(attribute.field());
        visit(initial.value(), Set.of());
      }
    }
    type.members(Reaction.class).stream()
        .filter(rule -> rule.options().auto())
        .forEach(trigger -> add(Update.Kind.ACTIVATE, type, trigger.name(), false));
  }

  private void delete(ClassDef type, boolean onSelf) {
    if (type.isRoot() || !entered.add(new Entry(type, onSelf))) {
      return;
    }
    add(Update.Kind.DELETE, type, "", onSelf);
    for (Attribute attribute : schema.declared(Attribute.class)) {
      if (attribute.field().type().itemOrSelf() instanceof ClassDef target
          && target.overlaps(type)) {
        Attribute.OnDelete onDelete =
            attribute.field().type().hasRows()
                ? Attribute.OnDelete.CLEAR
                : attribute.options().onDelete();
        if (onDelete == Attribute.OnDelete.CASCADE) {
          delete(attribute.owner(), false);
        } else if (onDelete == Attribute.OnDelete.CLEAR) {
          add(Update.Kind.UPDATE, attribute.owner(), attribute.name(), false);
        }
      }
    }
  }
}
