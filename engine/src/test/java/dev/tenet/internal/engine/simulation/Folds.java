package dev.tenet.internal.engine.simulation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Makes random comprehensions, and the aggregates over them. */
final class Folds {
  /** The clauses of a comprehension, with its last variable and the bindings that pass them. */
  record Range(String text, Term variable, Place place, Function<Env, List<Env>> bindings) {
    Range where(Term filter) {
      return new Range(
          text + " if " + filter,
          variable,
          place,
          env -> bindings.apply(env).stream().filter(filter::isTrue).toList());
    }

    Term collect(Term element) {
      return new Term(
          "[" + element + text + "]",
          element.kind(),
          env -> bindings.apply(env).stream().map(element::at).toList());
    }
  }

  private final Terms terms;

  Folds(Terms terms) {
    this.terms = terms;
  }

  /** A collection of objects. */
  Term source(Place place) {
    Dice dice = terms.dice;
    return Dice.insist(
        () ->
            switch (dice.below(9)) {
              case 0, 1, 2 -> extent(dice.pick(terms.design.kinds));
              case 3 -> view(dice.pick(terms.design.views));
              case 4 ->
                  through(
                      terms.read(place.deeper(), Slot.Sort.REFS),
                      dice.oneIn(2) ? Slot.Sort.REFS : Slot.Sort.REF,
                      place);
              default -> terms.read(place, Slot.Sort.REFS);
            });
  }

  private static Term view(Design.Filter view) {
    return view == null
        ? null
        : new Term(
            view.name(),
            view.of(),
            env ->
                env.world().extent(view.of()).stream()
                    .filter(object -> view.where().isTrue(Env.of(env.world(), object)))
                    .toList());
  }

  static Term extent(Kind kind) {
    return new Term(kind.name, kind, env -> env.world().extent(kind));
  }

  private Term through(Term items, Slot.Sort sort, Place place) {
    Slot slot = items == null ? null : terms.slot(items.kind(), sort, place);
    return slot == null
        ? null
        : new Term(
            items + "." + slot,
            slot.target,
            env -> {
              List<Object> flat = new ArrayList<>();
              for (Object item : items.items(env)) {
                Object value = env.world().read((Obj) item, slot);
                flat.addAll(
                    value instanceof List<?> many ? many : Collections.singletonList(value));
              }
              return flat;
            });
  }

  Range over(Term source, Place place) {
    Term variable = Term.variable(terms.design.fresh("x"), source.kind());
    return new Range(
        " for " + variable + " in " + source,
        variable,
        terms.dice.oneIn(2) ? place.only(variable) : place.with(variable),
        env -> source.items(env).stream().map(item -> env.with(variable.text(), item)).toList());
  }

  /** Its filters never fail, since a search need not visit the objects that they would fail for. */
  Range range(Place place) {
    Term source = source(place.safe());
    Range range = over(source, place);
    boolean joins = terms.dice.below(4) < (Character.isUpperCase(source.text().charAt(0)) ? 3 : 1);
    Term filter = terms.dice.oneIn(2) ? terms.condition(range.place().safe().deeper()) : null;
    Term join = joins ? join(range.variable(), place.safe()) : null;
    Term second =
        (join != null && terms.dice.oneIn(4)) ? join(range.variable(), place.safe()) : null;
    range = second == null ? range : range.where(second);
    range = terms.dice.oneIn(3) ? terms.clauses.bounded(range, place.safe()) : range;
    if (join != null && filter != null && terms.dice.oneIn(2)) {
      range =
          range.where(
              terms.dice.oneIn(2)
                  ? join.op(terms.dice.of("and", "and", "or"), filter)
                  : filter.op("and", join));
    } else {
      range = join == null ? range : range.where(join);
      range = filter == null ? range : range.where(filter);
    }
    if (place.depth() < 0 || !terms.dice.oneIn(6)) {
      return range;
    }
    Range outer = range;
    Range inner = range(outer.place().deeper());
    return new Range(
        outer.text() + inner.text(),
        inner.variable(),
        inner.place(),
        env ->
            outer.bindings().apply(env).stream()
                .flatMap(each -> inner.bindings().apply(each).stream())
                .toList());
  }

  /** Ties a value of the variable to one from outside. */
  private Term join(Term variable, Place outside) {
    Place own = new Place(List.of(variable), List.of(), false, terms.dice.oneIn(4) ? 0 : -1);
    Place other =
        new Place(outside.objects(), outside.numbers(), false, terms.dice.oneIn(3) ? 0 : -1);
    Slot.Sort sort =
        terms.dice.pick(
            List.of(
                Slot.Sort.REF,
                Slot.Sort.REF,
                Slot.Sort.REF,
                Slot.Sort.INT,
                Slot.Sort.INT,
                Slot.Sort.DECIMAL,
                Slot.Sort.REFS));
    Term inner = terms.read(own, sort);
    if (inner == null) {
      return null;
    }
    Term outer =
        inner.kind() == null
            ? (terms.dice.oneIn(5)
                ? terms.number(other).op("+", terms.small())
                : terms.number(other))
            : terms.object(other, inner.kind());
    return sort == Slot.Sort.REFS
        ? outer.op("in", inner)
        : terms.dice.oneIn(2) ? inner.op("==", outer) : outer.op("==", inner);
  }

  Term number(Place place) {
    if (terms.dice.oneIn(4)) {
      return terms.clauses.number(place);
    }
    String fold = terms.dice.of("sum", "sum", "min", "max", "avg");
    Term items =
        switch (terms.dice.below(10)) {
          case 0 -> terms.read(place, Slot.Sort.INTS);
          case 1, 2 ->
              through(
                  source(place), terms.dice.oneIn(3) ? Slot.Sort.DECIMAL : Slot.Sort.INT, place);
          case 3 -> {
            fold = "count";
            yield source(place);
          }
          case 4, 5 -> {
            fold = "count";
            Range range = range(place);
            yield range.collect(range.variable());
          }
          default -> {
            Range range = range(place);
            yield range.collect(terms.number(range.place()));
          }
        };
    return items == null ? null : fold(fold, items);
  }

  /** The result is rounded down, so that it is an int whatever the items are. */
  static Term fold(String fold, Term items) {
    return new Term(
        fold.equals("count") ? "count(" + items + ")" : "floor(" + fold + "(" + items + "))",
        env -> {
          List<?> all = items.items(env);
          if (fold.equals("count")) {
            return (long) all.size();
          }
          List<BigDecimal> known =
              all.stream().filter(Objects::nonNull).map(Term::decimal).toList();
          if (known.isEmpty()) {
            return fold.equals("sum") ? (Object) 0L : null;
          }
          BigDecimal result =
              known.stream()
                  .reduce(
                      fold.equals("min")
                          ? BigDecimal::min
                          : fold.equals("max") ? BigDecimal::max : BigDecimal::add)
                  .orElseThrow();
          return (fold.equals("avg")
                  ? result.divide(BigDecimal.valueOf(known.size()), MathContext.DECIMAL128)
                  : result)
              .setScale(0, RoundingMode.FLOOR)
              .longValueExact();
        });
  }

  Term quantifier(Place place) {
    boolean any = terms.dice.oneIn(2);
    // An error counts only if it is reached, so only an extent, which has an order, may have one.
    boolean mayFail = place.mayFail() && terms.dice.oneIn(3);
    Range range =
        mayFail ? over(extent(terms.dice.pick(terms.design.kinds)), place) : range(place.safe());
    Term join = mayFail || terms.dice.oneIn(2) ? null : join(range.variable(), place.safe());
    Term test =
        mayFail
            ? terms.number(range.place()).op("<", terms.small())
            : terms.condition(range.place());
    Term element = join == null ? test : join.op(any ? "and" : "implies", test);
    return quantify(any, element, range);
  }

  private static Term quantify(boolean any, Term element, Range range) {
    return new Term(
        (any ? "any(" : "all(") + element + range.text() + ")",
        env -> {
          Object result = !any;
          for (Env each : range.bindings().apply(env)) {
            Object truth = element.at(each);
            if (truth == null) {
              result = null;
            } else if (truth.equals(any)) {
              return any;
            }
          }
          return result;
        });
  }

  /** Weighs an object against each of a group, and is mostly true. */
  Term againstGroup(Place place) {
    Term count = clashes(place);
    Term check =
        switch (terms.dice.below(4)) {
          case 0 -> count.op("==", Term.constant(0L));
          case 1 -> count.op("<", terms.small().op("+", Term.constant(1L)));
          default -> {
            Range range = range(place.deeper());
            Term clash = clash(range, place);
            yield terms.dice.oneIn(2)
                ? quantify(true, clash, range).not()
                : quantify(false, clash.not(), range);
          }
        };
    return terms.dice.oneIn(3)
        ? terms.condition(place.deeper()).op(terms.dice.of("or", "implies"), check)
        : check;
  }

  Term clashes(Place place) {
    Range range = range(place.deeper());
    return fold("count", range.where(clash(range, place)).collect(range.variable()));
  }

  private Term clash(Range range, Place outside) {
    Term overlap =
        terms.dice.oneIn(2) ? terms.clauses.overlap(range.variable(), outside.safe()) : null;
    if (overlap != null) {
      return overlap;
    }
    return terms
        .number(outside.deeper())
        .op("+", Term.constant(1L))
        .op("<", terms.number(range.place().only(range.variable())));
  }

  Term first(Place place) {
    Range range = range(place.safe());
    Term object = range.variable();
    Term key = terms.number(range.place().safe().deeper()).orElse(terms.small());
    Term serial = object.dot(terms.design.serial).orElse(Term.constant(0L));
    return new Term(
        "first([" + object + range.text() + " sort by " + key + " desc, " + serial + "])",
        object.kind(),
        env ->
            range.bindings().apply(env).stream()
                .min(
                    Comparator.comparing((Env each) -> -(Long) key.at(each))
                        .thenComparing(each -> (Long) serial.at(each)))
                .map(object::at)
                .orElse(null));
  }
}
