package dev.tenet.internal.dsl.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A way to find the objects that a filter may let through. It may find more than those. */
public sealed interface Access {
  /** A copy in which {@code change} has replaced each value that it searches by. */
  Access map(UnaryOperator<Expr> change);

  /** The values that it searches by. */
  default List<Expr> values() {
    List<Expr> all = new ArrayList<>();
    var unused =
        map(
            value -> {
              all.add(value);
              return value;
            });
    return all;
  }

  /** Through an index of equal values. */
  record Hashed(Hashing index, List<Expr> values) implements Access {
    @Override
    public Access map(UnaryOperator<Expr> change) {
      return new Hashed(index, values.stream().map(change).toList());
    }
  }

  /** Among those that refer to an object. */
  record Referring(Field reference, Expr target) implements Access {
    @Override
    public Access map(UnaryOperator<Expr> change) {
      return new Referring(reference, change.apply(target));
    }
  }

  /** By another access, once for each of some values. */
  record AnyOf(Variable each, Expr list, Access access) implements Access {
    @Override
    public Access map(UnaryOperator<Expr> change) {
      return new AnyOf(each, change.apply(list), access);
    }
  }

  /**
   * Through an ordered index.
   *
   * @param equal the values of its first columns
   * @param bounds on the next column, or on its measure
   * @param descending for each sort key that the next columns serve
   */
  record Ranged(
      Ordering index, List<Expr> equal, List<Bound<Expr>> bounds, List<Boolean> descending)
      implements Access {
    @Override
    public Access map(UnaryOperator<Expr> change) {
      return new Ranged(
          index,
          equal.stream().map(change).toList(),
          bounds.stream().map(bound -> bound.with(change.apply(bound.value()))).toList(),
          descending);
    }
  }
}
