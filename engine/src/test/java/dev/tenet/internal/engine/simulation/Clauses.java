package dev.tenet.internal.engine.simulation;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the ranges, orders, groups and pages that ordered indexes serve. None of them can fail. */
final class Clauses {
  private final Terms terms;

  Clauses(Terms terms) {
    this.terms = terms;
  }

  private Term own(Term variable) {
    return terms.read(
        new Place(List.of(variable), List.of(), false, -1),
        terms.dice.oneIn(5) ? Slot.Sort.DECIMAL : Slot.Sort.INT);
  }

  private Term outer(Place outside) {
    return terms.number(
        new Place(outside.objects(), outside.numbers(), false, terms.dice.oneIn(3) ? 0 : -1));
  }

  private Term bound(Term variable, Place outside, String... operators) {
    Term inner = own(variable);
    if (inner == null) {
      return null;
    }
    Term bound = inner.op(terms.dice.of(operators), outer(outside));
    return terms.dice.oneIn(6)
        ? inner.op("==", Term.constant(null)).op("or", bound)
        : terms.dice.oneIn(8) ? bound.not() : bound;
  }

  Term overlap(Term variable, Place outside) {
    Term starts = bound(variable, outside, "<", "<=");
    Term ends = bound(variable, outside, ">", ">=");
    return starts == null || ends == null ? null : starts.op("and", ends);
  }

  Folds.Range bounded(Folds.Range range, Place outside) {
    Term filter =
        switch (terms.dice.below(4)) {
          case 0 -> overlap(range.variable(), outside);
          case 1 -> withTiesBroken(range.variable(), outside);
          default -> bound(range.variable(), outside, "<", "<=", ">", ">=");
        };
    return filter == null ? range : range.where(filter);
  }

  private Term withTiesBroken(Term variable, Place outside) {
    Term inner = own(variable);
    Term outer = outer(outside);
    Term rest = bound(variable, outside, "<=", ">");
    return inner == null || rest == null
        ? null
        : inner.op("<", outer).op("or", inner.op("==", outer).op("and", rest));
  }

  /**
   * Only classes have an order that the model shares, so others are sorted down to their serial
   * numbers.
   */
  Term number(Place place) {
    Place safe = place.safe();
    Folds.Range range = terms.folds.range(safe);
    Term value =
        terms.dice.oneIn(2)
            ? range.variable().dot(terms.design.serial)
            : terms.number(range.place().safe().deeper());
    return switch (terms.dice.below(6)) {
      case 0 -> {
        Term all = range.collect(value);
        yield new Term(
            "count(distinct(" + all + "))", env -> all.items(env).stream().distinct().count());
      }
      case 1 -> grouped(range, value);
      case 2 -> nearest(safe);
      default -> picked(range, value);
    };
  }

  private Term grouped(Folds.Range range, Term key) {
    String name = terms.design.fresh("k");
    return new Term(
        "sum(count(%s) * (%s ?? 7)%s group by %2$s = %s if count(%1$s) != 2)"
            .formatted(range.variable(), name, range.text(), key),
        env -> {
          Map<Object, Long> sizes = new HashMap<>();
          range.bindings().apply(env).forEach(each -> sizes.merge(key.at(each), 1L, Long::sum));
          return sizes.entrySet().stream()
              .filter(group -> group.getValue() != 2)
              .mapToLong(
                  group -> group.getValue() * (group.getKey() == null ? 7 : (Long) group.getKey()))
              .sum();
        });
  }

  private Term nearest(Place place) {
    Folds.Range all = terms.folds.over(terms.folds.source(place), place);
    Term key = own(all.variable());
    boolean below = terms.dice.oneIn(2);
    if (key == null) {
      return null;
    }
    Term list =
        sorted(
            all.where(
                key.op(below ? terms.dice.of("<", "<=") : terms.dice.of(">", ">="), outer(place))),
            key,
            below,
            "");
    return new Term("first(" + list + ")", env -> at(list.items(env), 0));
  }

  private Term picked(Folds.Range range, Term key) {
    int offset = terms.dice.below(3);
    int limit = terms.dice.below(4);
    boolean pages = terms.dice.oneIn(2);
    Term whole =
        sorted(
            range, key, terms.dice.oneIn(2), pages ? " limit " + limit + " offset " + offset : "");
    Term list =
        pages
            ? new Term(
                whole.text(), env -> whole.items(env).stream().skip(offset).limit(limit).toList())
            : whole;
    return switch (terms.dice.below(3)) {
      case 0 ->
          new Term("last(" + list + ")", env -> at(list.items(env), list.items(env).size() - 1));
      case 1 -> new Term(list + "[" + offset + "]", env -> at(list.items(env), offset));
      default -> Folds.fold("sum", list);
    };
  }

  /** The serial numbers, in the order of a key and then of themselves. */
  private Term sorted(Folds.Range range, Term key, boolean descending, String page) {
    Term serial = range.variable().dot(terms.design.serial);
    Comparator<Object> up = Term::compare;
    Comparator<Env> order =
        Comparator.<Env, Object>comparing(
                key::at, Comparator.nullsLast(descending ? up.reversed() : up))
            .thenComparing(serial::at, Comparator.nullsLast(up));
    return new Term(
        "[%s%s sort by %s%s, %1$s%s]"
            .formatted(serial, range.text(), key, descending ? " desc" : "", page),
        env -> range.bindings().apply(env).stream().sorted(order).map(serial::at).toList());
  }

  private static Object at(List<?> items, int index) {
    return index >= 0 && index < items.size() ? items.get(index) : null;
  }
}
