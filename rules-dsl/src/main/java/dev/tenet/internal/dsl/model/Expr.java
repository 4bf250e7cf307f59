package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked expression. Conversions are explicit, and views and paths through collections are
 * comprehensions.
 */
public sealed interface Expr {
  Type type();

  /** A literal. */
  record Constant(@Nullable Object value, Type type) implements Expr {
    public static final Constant NULL = new Constant(null, Scalar.NULL);
    public static final Constant TRUE = new Constant(true, Scalar.BOOL);
  }

  /** The value of a variable. */
  record Local(Variable variable) implements Expr {
    @Override
    public Type type() {
      return variable.type();
    }
  }

  /** A field of one object. Only a read {@code byApplication} raises an event. */
  record Read(Expr target, Field field, boolean byApplication) implements Expr {
    public Read(Expr target, Field field) {
      this(target, field, false);
    }

    @Override
    public Type type() {
      return field.type();
    }
  }

  /** A field as it was when the transaction, or the method, began. */
  record Old(Expr target, Field field, Span span) implements Expr {
    @Override
    public Type type() {
      return field.type();
    }
  }

  /** A part of a struct or record. */
  record Part(Expr target, String name, Type type) implements Expr {}

  /** All objects of a class. */
  record Extent(ClassDef of) implements Expr {
    @Override
    public Type type() {
      return CollectionType.listOf(of);
    }
  }

  /** The one object of the root class. */
  record Root(ClassDef type) implements Expr {}

  /** The object with a key. The planner adds {@code anchor} where it finds one. */
  record Lookup(ClassDef type, Key key, List<Expr> values, @Nullable Anchor anchor)
      implements Expr {}

  /** The objects of a class whose {@code field} equals {@code value}, found through an index. */
  record Matching(ClassDef of, Field field, Expr value, @Nullable Anchor anchor) implements Expr {
    @Override
    public Type type() {
      return CollectionType.listOf(of);
    }
  }

  /** Whether no other object of the class has the target's values. Nulls do not collide. */
  record Unique(Expr target, ClassDef among, List<Field> fields, @Nullable Formula where)
      implements Expr {
    @Override
    public Type type() {
      return Scalar.BOOL;
    }
  }

  /**
   * Those of a class or collection that a filter may let through, in their order. It takes the
   * cheapest of its options, or else all of {@code source}.
   *
   * @param premises if one of these fails, so might the filter, and no option is taken
   */
  record Search(Expr source, List<Access> options, List<Expr> premises, @Nullable Reversal reversal)
      implements Expr {
    @Override
    public Type type() {
      return CollectionType.listOf(source.type().elementOrSelf());
    }
  }

  /**
   * A fold of just what one range of an index holds; for {@code LIST}, that itself.
   *
   * @param otherwise the same as written, for when the index cannot tell. It is no child
   */
  record RangeFold(Op op, Type type, Search search, Expr otherwise) implements Expr {
    public Access.Ranged range() {
      return (Access.Ranged) search.options().get(0);
    }
  }

  /**
   * A question about one item of a collection or one key of a map.
   *
   * @param op {@code IN}, {@code HAS_KEY} or {@code ENTRY}
   * @param anchor has the collection's owner and the item
   */
  record Membership(Op op, Expr item, Read collection, Anchor anchor) implements Expr {
    @Override
    public Type type() {
      return op == Op.ENTRY ? collection.type().itemOrSelf() : Scalar.BOOL;
    }

    public Apply asWritten() {
      return op == Op.IN
          ? new Apply(op, type(), item, collection)
          : new Apply(op, type(), collection, item);
    }
  }

  /**
   * A comparison of a field with a trigger's parameter, which turns only when the field passes
   * that.
   */
  record Threshold(Read moving, Variable parameter, Expr comparison) implements Expr {
    @Override
    public Type type() {
      return Scalar.BOOL;
    }
  }

  /**
   * The running result of an aggregate for one holder.
   *
   * @param otherwise the same as written, where the holder may be null or deleted. It is no child
   */
  record Tally(Expr holder, Aggregate aggregate, @Nullable Expr otherwise) implements Expr {
    public Tally(Expr holder, Aggregate aggregate) {
      this(holder, aggregate, null);
    }

    @Override
    public Type type() {
      return aggregate.type();
    }
  }

  /** A list built from clauses. */
  record Comprehension(Expr element, List<Clause> clauses, List<SortKey> sortKeys) implements Expr {
    @Override
    public Type type() {
      return CollectionType.listOf(element.type());
    }
  }

  /** {@code body}, with a variable set to a value. */
  record Let(Variable variable, Expr value, Expr body) implements Expr {
    @Override
    public Type type() {
      return body.type();
    }
  }

  /** An operator or built-in function. {@code span} is kept where a later stage may report it. */
  record Apply(Op op, List<Expr> arguments, Type type, @Nullable Span span) implements Expr {
    public Apply(Op op, Type type, Expr... arguments) {
      this(op, List.of(arguments), type, null);
    }

    public Expr argument(int index) {
      return arguments.get(index);
    }
  }

  /** A call. The target of a function is the root object. */
  record Call(Expr target, Routine routine, List<Expr> arguments, Span span) implements Expr {
    @Override
    public Type type() {
      return routine.returns();
    }
  }

  /** A new object. {@code fields} and {@code values} go in step. */
  record Create(ClassDef type, List<Field> fields, List<Expr> values, Span span) implements Expr {}

  /** A new activation of the trigger, or of the target's override of it. */
  record Activate(Expr target, Reaction trigger, List<Expr> arguments, Span span) implements Expr {
    @Override
    public Type type() {
      return Scalar.ACTIVATION;
    }
  }

  /** {@code for variable in value}, or {@code if value} when there is no variable. */
  record Clause(@Nullable Variable variable, Expr value) {}

  /** One key to sort by. */
  record SortKey(Expr key, boolean descending) {}

  /**
   * Says that a search's values are also {@code fields} of {@code holder}, so that an index leads
   * back.
   */
  record Anchor(Expr holder, List<Field> fields) {}
}
