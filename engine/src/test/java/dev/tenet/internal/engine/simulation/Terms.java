package dev.tenet.internal.engine.simulation;

import java.util.List;
import java.util.Optional;

/** Makes random expressions over what a design has so far. */
final class Terms {
  final Design design;
  final Dice dice;
  final Folds folds = new Folds(this);
  final Clauses clauses = new Clauses(this);

  Terms(Design design, Dice dice) {
    this.design = design;
    this.dice = dice;
  }

  Term small() {
    return Term.constant((long) dice.below(4));
  }

  Term number(Place place) {
    Place inner = place.deeper();
    if (!place.numbers().isEmpty() && dice.oneIn(5)) {
      return dice.pick(place.numbers());
    }
    return Dice.insist(
        () ->
            switch (dice.below(place.depth() <= 0 ? 6 : 23)) {
              case 0 ->
                  place.numbers().isEmpty()
                      ? (place.objects().isEmpty() || dice.oneIn(3) ? small() : null)
                      : dice.pick(place.numbers());
              case 1, 2, 3, 4, 6, 7 -> read(place, Slot.Sort.INT);
              case 5 -> part(place, "x");
              case 8, 9 -> number(inner).op(dice.of("+", "-"), number(inner));
              case 10, 15, 16 ->
                  place.mayFail()
                      ? Term.constant(7L)
                          .op("%", number(inner).op("-", Term.constant(1L + dice.below(3))))
                      : null;
              case 11 -> condition(inner).choose(number(inner), number(inner));
              case 12 -> number(inner).orElse(number(inner));
              case 13 -> method(inner);
              case 14 -> function(inner);
              default -> folds.number(inner);
            });
  }

  Term condition(Place place) {
    Place inner = place.deeper();
    return Dice.insist(
        () ->
            switch (dice.below(place.depth() <= 0 ? 4 : 13)) {
              case 0, 1, 4 ->
                  number(place)
                      .op(dice.of("<", ">=", "==", "!="), dice.oneIn(2) ? small() : number(inner));
              case 2 -> {
                Term object = object(place);
                yield object.op(
                    dice.of("==", "!="),
                    dice.oneIn(3) ? Term.constant(null) : object(inner, object.kind()));
              }
              case 3 -> {
                Term object = object(inner);
                Kind heir = dice.pick(design.heirs(object.kind()));
                yield new Term(
                    "(" + object + " is " + heir + ")",
                    env -> object.at(env) instanceof Obj found && found.kind().isA(heir));
              }
              case 5, 6 -> condition(inner).op(dice.of("and", "or", "implies"), condition(inner));
              case 7 -> condition(inner).not();
              case 8 -> {
                // Whether a view has one object says nothing of errors in the others.
                Term items = folds.source(inner);
                yield object(inner, items.kind()).op("in", items);
              }
              case 9 -> {
                Term items = read(inner, Slot.Sort.INTS);
                yield Optional.ofNullable(items)
                    .map(found -> number(inner).op("in", found))
                    .orElse(null);
              }
              default -> folds.quantifier(inner);
            });
  }

  Term object(Place place) {
    Place inner = place.deeper();
    if (!place.objects().isEmpty() && (place.depth() < 0 || dice.oneIn(2))) {
      return dice.oneIn(2)
          ? place.objects().get(place.objects().size() - 1)
          : dice.pick(place.objects());
    }
    if (place.depth() < 0) {
      Kind kind = dice.pick(design.kinds);
      return new Term(
          "first(" + kind + ")",
          kind,
          env -> env.world().extent(kind).stream().findFirst().orElse(null));
    }
    return Dice.insist(
        () ->
            switch (dice.below(14)) {
              case 0 -> part(inner, "at");
              case 1, 2 -> lookup(inner);
              case 3 -> folds.first(inner);
              case 4 -> {
                Term object = object(inner);
                yield object.as(dice.pick(design.heirs(object.kind())));
              }
              case 5 -> {
                Term first = object(inner);
                Term second = object(inner, first.kind());
                yield dice.oneIn(2) ? first.orElse(second) : condition(inner).choose(first, second);
              }
              default -> read(inner, Slot.Sort.REF);
            });
  }

  /** An object of this class or of one of its heirs. */
  Term object(Place place, Kind kind) {
    for (int tries = 0; tries < 6; tries++) {
      Term object = object(place);
      if (design.overlap(object.kind(), kind)) {
        return object.kind().isA(kind) ? object : object.as(kind);
      }
    }
    return new Term(
        "first(" + kind + ")",
        kind,
        env -> env.world().extent(kind).stream().findFirst().orElse(null));
  }

  /** Null if the object that it happens on has nothing of this sort. */
  Term read(Place place, Slot.Sort sort) {
    Term object = object(place);
    Slot slot = slot(object.kind(), sort, place);
    return slot == null ? null : object.dot(slot);
  }

  Slot slot(Kind kind, Slot.Sort sort, Place place) {
    return dice.pick(
        design.slots(kind, sort).stream()
            .filter(slot -> place.mayFail() || !slot.mayFail)
            .toList());
  }

  private Term part(Place place, String name) {
    Term spot = read(place, Slot.Sort.SPOT);
    return spot == null ? null : spot.part(name);
  }

  private Term lookup(Place place) {
    Design.Filter view = dice.oneIn(4) ? dice.pick(design.views) : null;
    Kind kind = view == null ? dice.pick(design.kinds) : view.of();
    List<Kind> keyed =
        kind.lineage.stream()
            .filter(ancestor -> !ancestor.key.isEmpty() && !ancestor.equals(design.thing))
            .toList();
    if (keyed.size() > 1) {
      return null;
    }
    List<Slot> key = (keyed.isEmpty() ? design.thing : keyed.get(0)).key;
    List<Term> values =
        key.stream()
            .map(slot -> slot.sort == Slot.Sort.REF ? object(place, slot.target) : number(place))
            .toList();
    return new Term(
        (view == null ? kind.name : view.name()) + values,
        kind,
        env -> {
          List<Object> wanted = values.stream().map(value -> value.at(env)).toList();
          return wanted.contains(null)
              ? null
              : env.world().extent(kind).stream()
                  .filter(
                      object ->
                          key.stream()
                              .map(slot -> env.world().read(object, slot))
                              .toList()
                              .equals(wanted))
                  .findFirst()
                  .filter(
                      object -> view == null || view.where().isTrue(Env.of(env.world(), object)))
                  .orElse(null);
        });
  }

  private Term method(Place place) {
    Term object = object(place);
    Slot method = slot(object.kind(), Slot.Sort.METHOD, place);
    if (method == null) {
      return null;
    }
    Term p = number(place);
    Term q = object(place, method.target);
    return new Term(
        object + "." + method + "(" + p + ", " + q + ")",
        env ->
            object.at(env) instanceof Obj self
                ? method
                    .definition
                    .in(self.kind())
                    .at(Env.of(env.world(), self).with("p", p.at(env)).with("q", q.at(env)))
                : null);
  }

  private Term function(Place place) {
    Design.Pure function = dice.pick(design.functions);
    if (function == null) {
      return null;
    }
    Term p = number(place);
    return new Term(
        function.name() + "(" + p + ")", env -> function.value().at(env.with("p", p.at(env))));
  }
}
