package dev.tenet.internal.engine.simulation;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a random expression stands.
 *
 * @param objects the variables that hold objects, innermost last
 * @param mayFail whether it may divide by zero
 * @param depth how much deeper it may nest
 */
record Place(List<Term> objects, List<Term> numbers, boolean mayFail, int depth) {
  static Place on(Kind self, boolean mayFail, int depth) {
    return new Place(
        self == null ? List.of() : List.of(Term.variable("self", self)), List.of(), mayFail, depth);
  }

  Place deeper() {
    return new Place(objects, numbers, mayFail, depth - 1);
  }

  Place safe() {
    return new Place(objects, numbers, false, depth);
  }

  Place only(Term object) {
    return new Place(List.of(object), List.of(), mayFail, depth);
  }

  Place with(Term object) {
    return new Place(
        Stream.concat(objects.stream(), Stream.of(object)).toList(), numbers, mayFail, depth);
  }

  Place withNumber(String name) {
    return new Place(objects, List.of(Term.variable(name, null)), mayFail, depth);
  }
}
