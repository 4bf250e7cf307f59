package dev.tenet.internal.engine.simulation;

import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a whole random schema. The language leaves some ties on the agenda open, so the rules are
 * such that their order does not matter: a repair writes an attribute that only later ones read,
 * and only separate actions write what other rules read.
 */
final class RuleDesigner {
  private final Design design = new Design();
  private final Dice dice;
  private final Terms terms;
  private final ValueDesigner values;

  private RuleDesigner(Dice dice) {
    this.dice = dice;
    this.terms = new Terms(design, dice);
    this.values = new ValueDesigner(design, dice, terms);
  }

  static Design design(Dice dice) {
    return new RuleDesigner(dice).design();
  }

  private Design design() {
    new DataDesigner(design, dice).addAll();
    boolean mayRecurse = dice.oneIn(2);
    times(3, 8, () -> values.addOne(mayRecurse));
    List<Slot> beforeRepairs =
        design.slots.stream()
            .filter(slot -> slot.definition != null && slot.sort == Slot.Sort.INT)
            .toList();
    times(
        0,
        3,
        () -> {
          repair();
          times(0, 2, () -> values.addOne(false));
        });
    times(1, 4, this::constraint);
    times(1, 4, () -> watch(dice.oneIn(4) ? dice.pick(beforeRepairs) : null));
    times(1, 3, this::procedure);
    return design;
  }

  private void times(int least, int spread, Runnable work) {
    for (int count = least + dice.below(spread); count > 0; count--) {
      work.run();
    }
  }

  private Slot counter(String prefix, Kind owner) {
    Slot slot = new Slot(design.fresh(prefix), owner, Slot.Sort.INT, null);
    slot.byDefault = 0L;
    owner.declare("attributes", slot.name, "{type: int, default: 0}");
    return slot;
  }

  private static String mode(boolean deferred) {
    return "mode: " + (deferred ? "deferred" : "immediate");
  }

  private void repair() {
    Kind owner = dice.pick(design.kinds);
    Slot slot = counter("fix", owner);
    Term self = Term.variable("self", owner);
    Slot up =
        dice.pick(
            design.slots(owner, Slot.Sort.REF).stream()
                .filter(link -> link.definition == null && link.target.isA(owner))
                .toList());
    Term base = terms.number(Place.on(owner, false, 1)).orElse(terms.small());
    boolean cascades = up != null && dice.oneIn(2);
    Term above = cascades ? self.dot(up).dot(slot) : null;
    Term value = cascades ? base.op("<", above).choose(above, base) : base;
    Term check = self.dot(slot).op(cascades ? ">=" : dice.of("==", ">="), value);
    Design.Repair repair =
        new Design.Repair(design.fresh("mend"), slot, dice.oneIn(4), check, value);
    owner.declare(
        "constraints",
        repair.name(),
        "{"
            + mode(repair.deferred())
            + ", priority: "
            + (10 - design.repairs.size())
            + ", check: "
            + check.quoted()
            + ", repair: \"self."
            + slot
            + " = "
            + value
            + "\"}");
    design.repairs.add(repair);
    (repair.deferred() ? design.unread : design.slots).add(slot);
  }

  private void constraint() {
    Kind owner = dice.oneIn(6) ? null : dice.pick(design.kinds);
    String name = design.fresh("law");
    boolean deferred = dice.oneIn(3);
    if (owner != null && dice.oneIn(6)) {
      List<Slot> plain =
          design.slots.stream()
              .filter(
                  slot ->
                      slot.writable
                          && owner.isA(slot.owner)
                          && (slot.sort == Slot.Sort.INT || slot.sort == Slot.Sort.REF))
              .toList();
      List<Slot> slots = Stream.of(dice.pick(plain), dice.pick(plain)).distinct().toList();
      Term where = terms.condition(Place.on(owner, false, 1));
      owner.declare(
          "constraints",
          name,
          "{" + mode(deferred) + ", unique: " + slots + ", where: " + where.quoted() + "}");
      design.laws.add(
          new Design.Law(
              name,
              owner,
              deferred,
              new Overridable<>(DataDesigner.unique(owner, slots, where), null, null)));
      return;
    }
    Kind heir = owner == null ? null : values.overrider(owner);
    Overridable<Term> check =
        new Overridable<>(check(owner), heir, heir == null ? null : check(heir));
    // A new database is not checked, so it has to be sound.
    if (owner == null && Boolean.FALSE.equals(check.original().at(Env.of(new World(), null)))) {
      return;
    }
    for (Kind kind :
        heir == null ? List.of(owner == null ? design.top : owner) : List.of(owner, heir)) {
      kind.declare(
          "constraints", name, "{" + mode(deferred) + ", check: " + check.in(kind).quoted() + "}");
    }
    design.laws.add(new Design.Law(name, owner, deferred, check));
  }

  /** Mostly true, or little would commit. */
  private Term check(Kind owner) {
    Place place = Place.on(owner, owner != null && dice.oneIn(4), 1 + dice.below(2));
    return switch (owner == null ? 6 * dice.below(2) : dice.below(8)) {
      case 6, 7 -> terms.folds.againstGroup(place.safe());
      case 0, 1, 2 -> terms.number(place).op("!=", Term.constant(2L + dice.below(3)));
      case 3, 4 ->
          terms
              .condition(place)
              .op("or", terms.number(place.deeper()).op("!=", Term.constant(1L + dice.below(3))));
      default -> withOld(place.safe().deeper());
    };
  }

  /** True whenever nothing has changed. */
  private Term withOld(Place place) {
    Term object = terms.object(place);
    Slot link =
        dice.pick(
            design.slots(object.kind(), Slot.Sort.REF).stream()
                .filter(slot -> slot.writable)
                .toList());
    if (link != null && dice.oneIn(2)) {
      Slot slot =
          dice.pick(
              design.slots(link.target, Slot.Sort.INT).stream()
                  .filter(each -> each.writable)
                  .toList());
      return object
          .dot(link)
          .dot(slot)
          .op("+", Term.constant(1L))
          .op(">=", old(object, link).dot(slot));
    }
    Slot slot = terms.slot(object.kind(), Slot.Sort.INT, place);
    return object.dot(slot).op("+", Term.constant(1L)).op(">=", old(object, slot));
  }

  private static Term old(Term object, Slot slot) {
    return new Term(
        "old(" + object.dot(slot) + ")",
        slot.target,
        env -> {
          Object target = object.at(env);
          return env.world().before.exists(target) ? env.world().readOld((Obj) target, slot) : null;
        });
  }

  private void watch(Slot changed) {
    Kind owner = changed == null ? dice.pick(design.kinds) : changed.owner;
    boolean trigger = changed == null && !dice.oneIn(3);
    Kind takes = trigger && dice.oneIn(2) ? dice.pick(design.kinds) : null;
    Place plain = Place.on(owner, false, 1);
    Place place = Place.on(owner, dice.oneIn(8), 1 + dice.below(2));
    Term when =
        changed != null
            ? null
            : terms.condition(
                takes == null ? place : place.withNumber("p").with(Term.variable("q", takes)));
    String evaluate = changed == null && dice.oneIn(3) ? "deferred" : "immediate";
    String run = dice.of(evaluate, "deferred", "separate");
    String name = design.fresh("t");
    Design.Watch watch =
        new Design.Watch(
            name,
            owner,
            trigger,
            !trigger || dice.oneIn(2),
            trigger && takes == null && dice.oneIn(2),
            takes,
            when,
            changed,
            evaluate,
            run,
            trigger && dice.oneIn(2) ? 1 + dice.below(30) : 0,
            action(name, plain, run.equals("separate") && dice.oneIn(2)));
    owner.declare(
        trigger ? "triggers" : "rules",
        name,
        "{"
            + (when == null ? "on: changed(" + changed + ")" : "when: " + when.quoted())
            + (trigger ? ", perpetual: " + watch.perpetual() + ", auto: " + watch.auto() : "")
            + (takes == null ? "" : ", params: {p: int, q: " + takes + "}")
            + (watch.minutes() == 0
                ? ""
                : ", within: " + watch.minutes() + "m, timeout: \"emit late(n = self.n, v = 0)\"")
            + ", evaluate: "
            + evaluate
            + ", run: "
            + run
            + ", do: \""
            + watch.action()
            + "\"}");
    design.watches.add(watch);
  }

  private Step action(String name, Place place, boolean writes) {
    Slot hits = counter("hits", place.objects().get(0).kind());
    design.unread.add(hits);
    Term value = terms.number(place);
    Step noted =
        new Step(
            "self." + hits + " += 1; emit " + name + "(n = self.n, v = " + value + ")",
            (model, self) -> {
              if (!model.world().exists(self) || !self.kind().isA(hits.owner)) {
                throw Refused.error();
              }
              model.world().count(self, hits);
              model.report(
                  "emit " + name + " " + self.n() + " " + value.at(Env.of(model.world(), self)));
            });
    if (!writes) {
      return noted;
    }
    // The bound ends chains of actions that fire each other.
    Step block = new Writes(terms).block(place, 1 + dice.below(2));
    return noted.then(
        new Step(
            "if self." + hits + " < 5 { " + block + " }",
            (model, self) -> {
              if ((Long) model.world().read(self, hits) < 5) {
                block.code().accept(model, self);
              }
            }));
  }

  private void procedure() {
    Kind owner = dice.pick(design.kinds);
    Place place = Place.on(owner, dice.oneIn(4), dice.below(2));
    Design.Procedure procedure =
        new Design.Procedure(
            design.fresh("act"),
            owner,
            terms.number(place).op("!=", Term.constant(3L)),
            new Writes(terms).block(place, 2 + dice.below(3)));
    owner.declare(
        "methods",
        procedure.name(),
        "{requires: " + procedure.requires().quoted() + ", do: \"" + procedure.body() + "\"}");
    design.procedures.add(procedure);
  }
}
