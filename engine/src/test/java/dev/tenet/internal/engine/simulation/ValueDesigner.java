package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Adds derived attributes, pure methods, views and functions, each using only those before it. */
record ValueDesigner(Design design, Dice dice, Terms terms) {
  void addOne(boolean mayRecurse) {
    Kind owner = dice.pick(design.kinds);
    Place place = Place.on(owner, dice.oneIn(4), 1 + dice.below(2));
    switch (dice.below(14)) {
      case 12 -> {
        Slot count = slot(owner, Slot.Sort.INT, null);
        derived(count, place, terms.folds.clashes(place.safe()), terms::number);
      }
      case 13 -> {
        Term self = place.objects().get(0);
        Slot.Sort sort = dice.oneIn(2) ? Slot.Sort.INT : Slot.Sort.REF;
        Slot input = terms.slot(owner, sort, place.safe());
        // Simple enough for a search to go by.
        if (input != null) {
          Term plain = self.dot(input);
          derived(slot(owner, sort, input.target), place.safe(), plain, inHeir -> plain);
        }
      }
      case 0 -> {
        Design.Filter view =
            new Design.Filter(design.fresh("V"), owner, terms.condition(place.safe().deeper()));
        design.top.declare(
            "views", view.name(), "{of: " + owner + ", where: " + view.where().quoted() + "}");
        design.views.add(view);
      }
      case 1 -> {
        Design.Pure function =
            new Design.Pure(
                design.fresh("f"), terms.number(Place.on(null, false, 1).withNumber("p")));
        design.top.declare(
            "functions",
            function.name(),
            "{params: {p: int}, returns: int, value: " + function.value().quoted() + "}");
        design.functions.add(function);
      }
      case 2, 3 -> method(owner, place);
      case 4 -> {
        Term object = terms.object(place);
        derived(
            slot(owner, Slot.Sort.REF, object.kind()),
            place,
            object,
            inHeir -> terms.object(inHeir, object.kind()));
      }
      case 5 -> {
        Folds.Range range = terms.folds.range(place);
        Term items = range.collect(range.variable());
        derived(
            slot(owner, Slot.Sort.REFS, items.kind()),
            place,
            items,
            inHeir -> Folds.extent(items.kind()));
      }
      case 6, 7, 8 -> {
        if (mayRecurse) {
          recursive(owner);
        }
      }
      default ->
          derived(slot(owner, Slot.Sort.INT, null), place, terms.number(place), terms::number);
    }
  }

  private Slot slot(Kind owner, Slot.Sort sort, Kind target) {
    return new Slot(design.fresh("d"), owner, sort, target);
  }

  /** An heir that can override a member without giving one of its own heirs two of them. */
  Kind overrider(Kind owner) {
    return !dice.oneIn(3)
        ? null
        : dice.pick(
            design.heirs(owner).stream()
                .filter(
                    heir ->
                        !heir.equals(owner)
                            && design.heirs(heir).stream()
                                .allMatch(below -> below.equals(heir) || below.parents.size() == 1))
                .toList());
  }

  private void derived(Slot slot, Place place, Term value, Function<Place, Term> override) {
    Kind heir = overrider(slot.owner);
    slot.definition =
        new Overridable<>(
            value, heir, heir == null ? null : override.apply(Place.on(heir, place.mayFail(), 1)));
    slot.mayFail = place.mayFail();
    String type =
        slot.sort == Slot.Sort.INT
            ? "int"
            : slot.sort == Slot.Sort.REF ? slot.target.name : "list<" + slot.target + ">";
    for (Kind kind : heir == null ? List.of(slot.owner) : List.of(slot.owner, heir)) {
      kind.declare(
          "derived",
          slot.name,
          "{type: "
              + type
              + ", stored: "
              + !dice.oneIn(4)
              + ", value: "
              + slot.definition.in(kind).quoted()
              + "}");
    }
    design.slots.add(slot);
  }

  /** One derived attribute that uses itself on other objects, or two that use each other. */
  private void recursive(Kind owner) {
    List<Slot> group =
        Stream.generate(() -> slot(owner, Slot.Sort.INT, null))
            .limit(dice.oneIn(4) ? 2 : 1)
            .toList();
    Place place = Place.on(owner, false, 0);
    List<Term> values =
        group.stream()
            .map(
                slot -> {
                  Term deep =
                      terms
                          .number(place)
                          .op("+", elsewhere(dice.pick(group), place).orElse(terms.small()));
                  return dice.oneIn(3) ? terms.condition(place).choose(deep, terms.small()) : deep;
                })
            .toList();
    for (int i = 0; i < group.size(); i++) {
      derived(group.get(i), place, values.get(i), inHeir -> terms.small());
    }
    design.recursive.addAll(group);
  }

  private Term elsewhere(Slot slot, Place place) {
    Term self = place.objects().get(0);
    Slot link =
        dice.pick(
            design.slots.stream()
                .filter(
                    each ->
                        each.definition == null
                            && (each.sort == Slot.Sort.REF || each.sort == Slot.Sort.REFS)
                            && design.overlap(each.owner, slot.owner)
                            && design.overlap(each.target, slot.owner))
                .toList());
    Folds.Range range;
    if (link == null || dice.oneIn(4)) {
      Folds.Range any = terms.folds.range(place);
      range =
          design.overlap(any.variable().kind(), slot.owner)
              ? any
              : terms.folds.over(Folds.extent(slot.owner), place);
      range = range.where(range.variable().dot(design.serial).op("<", self.dot(design.serial)));
    } else if (link.sort == Slot.Sort.REFS) {
      range = terms.folds.over(narrowed(self, link.owner).dot(link), place);
    } else if (dice.oneIn(2)) {
      return narrowed(narrowed(self, link.owner).dot(link), slot.owner).dot(slot);
    } else {
      range = terms.folds.over(Folds.extent(link.owner), place);
      range = range.where(range.variable().dot(link).op("==", narrowed(self, link.target)));
    }
    return Folds.fold(
        dice.of("sum", "max"),
        range.collect(
            narrowed(range.variable(), slot.owner).dot(slot).op("%", Term.constant(100L))));
  }

  private static Term narrowed(Term object, Kind kind) {
    return object.kind().isA(kind) ? object : object.as(kind);
  }

  private void method(Kind owner, Place place) {
    Slot method = new Slot(design.fresh("m"), owner, Slot.Sort.METHOD, dice.pick(design.kinds));
    Kind heir = overrider(owner);
    List<Term> bodies = new ArrayList<>();
    for (Kind kind : heir == null ? List.of(owner) : List.of(owner, heir)) {
      Term body =
          body(
              Place.on(kind, place.mayFail(), 1)
                  .withNumber("p")
                  .with(Term.variable("q", method.target)));
      kind.declare(
          "methods",
          method.name,
          "{params: {p: int, q: " + method.target + "}, returns: int, do: " + body.quoted() + "}");
      bodies.add(body);
    }
    method.definition = new Overridable<>(bodies.get(0), heir, bodies.get(bodies.size() - 1));
    method.mayFail = place.mayFail();
    design.slots.add(method);
  }

  private Term body(Place place) {
    if (dice.oneIn(2)) {
      Term object = terms.object(place);
      Term local = Term.variable(design.fresh("v"), object.kind());
      Term result = terms.number(place.with(local));
      return new Term(
          "let " + local + " = " + object + "; return " + result,
          env -> result.at(env.with(local.text(), object.at(env))));
    }
    Folds.Range range = terms.folds.over(terms.folds.source(place), place);
    Term test = terms.condition(range.place().safe().deeper());
    Term otherwise = terms.number(place);
    return new Term(
        range.text().strip() + " { if " + test + " { return p } }; return " + otherwise,
        env ->
            range.bindings().apply(env).stream().anyMatch(test::isTrue)
                ? env.get("p")
                : otherwise.at(env));
  }
}
