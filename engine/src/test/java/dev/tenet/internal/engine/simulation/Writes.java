package dev.tenet.internal.engine.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes random assignments. */
record Writes(Terms terms) {
  /** Writes one of the target's attributes; {@code values} gives a value or an element for it. */
  Step write(Term target, Function<Slot, Term> values) {
    Dice dice = terms.dice;
    Slot slot =
        dice.pick(
            terms.design.slots.stream()
                .filter(each -> each.writable && target.kind().isA(each.owner))
                .toList());
    String operator = slot.isMany() ? dice.of("+=", "+=", "-=", "=") : "=";
    Term value =
        !slot.isMany() || !operator.equals("=")
            ? values.apply(slot)
            : list(Stream.generate(() -> values.apply(slot)).limit(dice.below(3)).toList());
    // What it means to add or remove null is not this test's concern.
    if (slot.isMany() && value.text().contains("null") && !value.text().contains("??")) {
      return write(target, values);
    }
    return new Step(
        target + "." + slot + " " + operator + " " + value,
        (model, self) -> {
          Env env = Env.of(model.world(), self);
          Object object = target.at(env);
          Object result = value.at(env);
          List<?> parts =
              result instanceof List<?> items
                  ? items
                  : result instanceof Map<?, ?> spot
                      ? new ArrayList<>(spot.values())
                      : Collections.singletonList(result);
          boolean gone =
              parts.stream().anyMatch(part -> part instanceof Obj && !env.world().exists(part));
          if (!env.world().exists(object)
              || (!operator.equals("-=")
                  && (gone
                      || (slot.sort == Slot.Sort.REFS
                          && parts.stream().anyMatch(Objects::isNull))))) {
            throw Refused.error();
          }
          switch (operator) {
            case "=" -> env.world().set((Obj) object, slot, result);
            case "+=" -> env.world().add((Obj) object, slot, result);
            default -> env.world().remove((Obj) object, slot, result);
          }
        });
  }

  /** Several writes of computed values, as one operation of a method or action. */
  Step block(Place place, int size) {
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      steps.add(
          write(
              terms.dice.oneIn(3) ? terms.object(place) : place.objects().get(0),
              slot -> computed(slot, place)));
      if (!terms.design.recursive.isEmpty()) {
        // A passing cycle in the data is refused only if a derived value is read meanwhile.
        steps.add(
            new Step(
                "let " + terms.design.fresh("seen") + " = self.probe",
                (model, self) -> model.refuseCycles()));
      }
    }
    return Step.all(steps);
  }

  Term computed(Slot slot, Place place) {
    return switch (slot.sort) {
      case REF, REFS -> terms.object(place, slot.target);
      case SPOT ->
          spot(terms.number(place).op("%", Term.constant(4L)), terms.object(place, slot.target));
      default -> terms.number(place).op("%", Term.constant(4L)).orElse(terms.small());
    };
  }

  static Term spot(Term x, Term at) {
    return new Term(
        "{x = " + x + ", at = " + at + "}",
        env -> {
          Map<String, Object> spot = new LinkedHashMap<>();
          spot.put("x", x.at(env));
          spot.put("at", at.at(env));
          return spot;
        });
  }

  static Term list(List<Term> items) {
    return new Term(items.toString(), env -> items.stream().map(item -> item.at(env)).toList());
  }
}
