package dev.tenet.internal.engine.simulation;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Makes the random transactions of the application. */
final class Scripts {
  private static final int MOST_OBJECTS = 14;

  private final Design design;
  private final Dice dice;
  private final Terms terms;
  private final List<Obj> objects = new ArrayList<>();
  private final Set<Long> serials = new HashSet<>();

  Scripts(Design design, Dice dice) {
    this.design = design;
    this.dice = dice;
    this.terms = new Terms(design, dice);
  }

  Step next(World world) {
    objects.clear();
    objects.addAll(world.all());
    serials.clear();
    objects.forEach(object -> serials.add(object.n()));
    Step script = block(0);
    // Making the script has run ahead of the objects' classes.
    world.show();
    return script;
  }

  private Step block(int nesting) {
    return Step.all(
        Stream.generate(() -> Dice.insist(() -> statement(nesting)))
            .limit(1 + dice.below(dice.oneIn(3) ? 5 : 2))
            .toList());
  }

  private Step statement(int nesting) {
    if (objects.isEmpty() || dice.below(MOST_OBJECTS * 3) < MOST_OBJECTS - objects.size()) {
      return create().asOperation();
    }
    Obj object = dice.pick(objects);
    Term target = find(object);
    return switch (dice.below(26)) {
      case 0, 1 -> nesting == 2 ? null : attempt(block(nesting + 1));
      case 2 ->
          nesting == 0 && !dice.oneIn(5)
              ? null
              : new Step(
                  "abort 'no'",
                  (model, self) -> {
                    throw Refused.by("abort");
                  });
      case 3 -> delete(object);
      case 24, 25 -> become(object);
      case 4, 5 -> activate(object);
      case 6 ->
          new Step(
                  "deactivate " + target + ".handle",
                  (model, self) -> {
                    Object id = target.dot(design.handle).at(Env.of(model.world(), null));
                    model.waiting().remove(id == null ? 0L : id);
                  })
              .asOperation();
      case 7, 8, 9 -> call(object);
      case 10 -> {
        Term query = terms.number(new Place(List.of(target), List.of(), false, 2));
        yield new Step(
            "warn " + query.orElse(Term.constant(-1L)),
            (model, self) ->
                model.report(
                    "warn "
                        + Objects.requireNonNullElse(query.at(Env.of(model.world(), null)), -1L)));
      }
      default -> new Writes(terms).write(target, this::literal).asOperation();
    };
  }

  private static Term find(Obj object) {
    if (object == null) {
      return Term.constant(null);
    }
    Kind kind = object.kind();
    return new Term(
        object.toString(),
        kind,
        env -> env.world().exists(object) && object.kind().isA(kind) ? object : null);
  }

  private Term anyOf(Kind kind) {
    return find(dice.pick(objects.stream().filter(object -> object.kind().isA(kind)).toList()));
  }

  private Term literal(Slot slot) {
    if (!slot.isMany()
        && dice.oneIn(slot.owner.key.contains(slot) || slot.byDefault != null ? 40 : 8)) {
      return Term.constant(null);
    }
    return switch (slot.sort) {
      case REF, REFS -> anyOf(slot.target);
      case SPOT -> Writes.spot(terms.small(), anyOf(slot.target));
      case DECIMAL -> Term.constant(new BigDecimal(dice.of("0.5", "1.0", "1.00", "2.0", "2.25")));
      default -> Term.constant((long) dice.below(slot.owner.key.contains(slot) ? 7 : 4));
    };
  }

  private Step create() {
    // Serial numbers are small and used again, so that look-ups find them.
    long n =
        LongStream.iterate(dice.below(4), next -> next + 1)
            .filter(serials::add)
            .findFirst()
            .orElseThrow();
    Kind kind = dice.pick(design.kinds);
    Obj object = new Obj(n, kind);
    Map<Slot, Term> given = given(slot -> kind.isA(slot.owner));
    objects.add(object);
    return new Step(
        "create " + kind + "(n = " + n + (given.isEmpty() ? "" : ", ") + text(given) + ")",
        (model, self) -> {
          Map<Slot, Object> values = evaluate(given, model);
          object.setKind(kind);
          model.create(object);
          values.forEach((slot, value) -> model.world().set(object, slot, value));
        });
  }

  private Step become(Obj object) {
    Term target = find(object);
    Kind earlier = object.kind();
    Kind kind = dice.pick(design.kinds);
    objects.remove(object);
    Map<Slot, Term> given =
        given(
            slot ->
                kind.isA(slot.owner)
                    && (!earlier.isA(slot.owner) || (slot.sort == Slot.Sort.INT && dice.oneIn(4))));
    objects.add(object);
    object.setKind(kind);
    return new Step(
            "become " + target + " as " + kind + "(" + text(given) + ")",
            (model, self) -> {
              if (target.at(Env.of(model.world(), null)) == null) {
                throw Refused.error();
              }
              model.become(object, kind, evaluate(given, model));
            })
        .asOperation();
  }

  /** Values for the keys among some attributes, and for a few of the others. */
  private Map<Slot, Term> given(Predicate<Slot> wanted) {
    Map<Slot, Term> given = new LinkedHashMap<>();
    for (Slot slot : design.slots) {
      if (slot.writable
          && wanted.test(slot)
          && (slot.owner.key.contains(slot) || dice.oneIn(slot.isMany() ? 4 : 2))) {
        Term value = literal(slot);
        if (!slot.isMany() || !value.text().equals("null")) {
          given.put(slot, slot.isMany() ? Writes.list(List.of(value)) : value);
        }
      }
    }
    return given;
  }

  private static String text(Map<Slot, Term> given) {
    return given.entrySet().stream()
        .map(each -> each.getKey() + " = " + each.getValue())
        .collect(joining(", "));
  }

  private static Map<Slot, Object> evaluate(Map<Slot, Term> given, Model model) {
    Map<Slot, Object> values = new LinkedHashMap<>();
    given.forEach((slot, value) -> values.put(slot, value.at(Env.of(model.world(), null))));
    if (values.values().stream()
        .anyMatch(value -> value instanceof List<?> items && items.get(0) == null)) {
      throw Refused.error();
    }
    return values;
  }

  private Step delete(Obj object) {
    Term victims =
        Writes.list(
            dice.oneIn(4) ? List.of(find(object), anyOf(object.kind())) : List.of(find(object)));
    if (!dice.oneIn(4)) {
      objects.remove(object);
    }
    return new Step(
            "delete " + victims,
            (model, self) -> model.world().delete(victims.items(Env.of(model.world(), null))))
        .asOperation();
  }

  private static Step attempt(Step block) {
    return new Step(
        "attempt { " + block + " } else { warn 'undone' }",
        (model, self) -> {
          if (!model.attempt(() -> block.code().accept(model, self))) {
            model.report("warn undone");
          }
        });
  }

  private Step activate(Obj object) {
    Design.Watch watch =
        dice.pick(
            design.watches.stream()
                .filter(each -> each.trigger() && object.kind().isA(each.owner()))
                .toList());
    if (watch == null) {
      return null;
    }
    Term target = find(object);
    Term p = terms.small();
    Term q = watch.takes() == null ? Term.constant(null) : anyOf(watch.takes());
    return new Step(
            object
                + ".handle = activate "
                + object
                + "."
                + watch.name()
                + "("
                + (watch.takes() == null ? "" : p + ", " + q)
                + ")",
            (model, self) -> {
              Env env = Env.of(model.world(), null);
              if (target.at(Env.of(model.world(), null)) == null) {
                throw Refused.error();
              }
              model
                  .world()
                  .set(object, design.handle, model.activate(watch, object, p.at(env), q.at(env)));
            })
        .asOperation();
  }

  private Step call(Obj object) {
    Term target = find(object);
    Design.Procedure method =
        dice.pick(
            design.procedures.stream().filter(each -> object.kind().isA(each.owner())).toList());
    return method == null
        ? null
        : new Step(
                object + "." + method.name() + "()",
                (model, self) -> {
                  if (target.at(Env.of(model.world(), null)) == null) {
                    throw Refused.error();
                  }
                  if (!method.requires().isTrue(Env.of(model.world(), object))) {
                    throw Refused.by(method.owner() + "." + method.name() + ".requires");
                  }
                  method.body().code().accept(model, object);
                })
            .asOperation();
  }
}
