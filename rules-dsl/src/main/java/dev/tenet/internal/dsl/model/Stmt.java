package dev.tenet.internal.dsl.model;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A checked statement. */
public sealed interface Stmt {
  /** Sets a local. */
  record Store(Variable variable, Expr value) implements Stmt {}

  /** How an attribute is written. */
  enum Mode {
    SET,
    ADD,
    REMOVE
  }

  /**
   * Writes an attribute. {@code ADD} and {@code REMOVE} take a collection of elements, or for a
   * map, a map and a list of keys.
   */
  record Write(Expr target, Field field, Mode mode, Expr value, Span span) implements Stmt {}

  /** Evaluates for the effect. */
  record Evaluate(Expr expression) implements Stmt {}

  /** Deletes an object or a collection of them. */
  record Delete(Expr objects, Span span) implements Stmt {}

  /** Changes an object's class. {@code fields} and {@code values} go in step. */
  record Become(Expr target, ClassDef type, List<Field> fields, List<Expr> values, Span span)
      implements Stmt {}

  /** Erases the past of an object or a collection of them. */
  record Forget(Expr objects, Span span) implements Stmt {}

  /** Ends the method or action. */
  record Return(Expr value) implements Stmt {}

  /** Chooses a block. */
  record If(Expr condition, List<Stmt> then, List<Stmt> otherwise) implements Stmt {}

  /** Walks a collection as it was at the start. */
  record For(Variable variable, Expr source, List<Stmt> body) implements Stmt {}

  /** Finds and assigns the values of an object's design. {@code wishes} are by entry name. */
  record Solve(Expr target, Map<String, Set<Wish>> wishes, Span span) implements Stmt {
    /** The attributes that it may assign, whichever subclass the object is of. */
    public List<Field> fields() {
      return ((ClassDef) target.type())
          .descendants().stream()
              .flatMap(type -> requireNonNull(type.design()).entries().values().stream())
              .map(DesignEntry::field)
              .distinct()
              .toList();
    }
  }

  /** A savepoint. */
  record Attempt(List<Stmt> body, List<Stmt> otherwise, Span span) implements Stmt {}

  /** Sends a message, whose fields are a record. */
  record Emit(String name, Expr fields, Span span) implements Stmt {}

  /** Starts the task, or the target's override of it. The target of a schema's task is the root. */
  record Start(Expr target, Reaction task, List<Expr> arguments, Span span) implements Stmt {}

  /** Ends the target's unfinished tasks of that name. */
  record Cancel(Expr target, Reaction task, Span span) implements Stmt {}

  /** Records a call of the method, or of the target's override of it, for a cancel to make. */
  record Undo(Expr target, Routine method, List<Expr> arguments, Span span) implements Stmt {}

  /** Adds a warning. */
  record Warn(Expr message, Span span) implements Stmt {}

  /** Stops the call that the rule is on, adds a warning, and ends the action. */
  record Skip(Expr message, Span span) implements Stmt {}

  /** Refuses the transaction. */
  record Abort(Expr message, Span span) implements Stmt {}

  /** Gives rules a priority, for a class or else the database. */
  record Prioritize(List<Rule> rules, Expr priority, @Nullable ClassDef type, Span span)
      implements Stmt {}

  /**
   * Manages rules, for an object, a class, or else the database. A {@code group} is one such as
   * {@code all}.
   */
  record Manage(
      Verb verb,
      List<Rule> rules,
      boolean group,
      @Nullable Expr object,
      @Nullable ClassDef type,
      @Nullable List<Stmt> block,
      Span span)
      implements Stmt {}

  /** One operation of the application's script, after which the immediate agenda runs. */
  record Operation(List<Stmt> body, Span span) implements Stmt {}
}
