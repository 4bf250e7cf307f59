package dev.tenet.internal.engine.simulation;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the classes, attributes, keys and relationships of a random schema. */
record DataDesigner(Design design, Dice dice) {
  void addAll() {
    Kind thing = design.thing;
    thing.key.add(design.serial);
    design.slots.add(design.serial);
    thing.declare("attributes", "n", "int");
    thing.declare("attributes", "handle", "activation");
    thing.declare("derived", "probe", "n + 1");
    number(thing);
    for (int count = 2 + dice.below(4); count > 0; count--) {
      List<Kind> parents =
          Stream.generate(() -> dice.pick(design.kinds))
              .limit(design.kinds.isEmpty() ? 0 : dice.below(3))
              .distinct()
              .toList();
      Kind kind = new Kind(design.fresh("C"), parents.isEmpty() ? List.of(thing) : parents);
      design.kinds.add(kind);
      number(kind);
    }
    Kind spotted = kind();
    design.top.declare("structs", "Spot", "{x: int, at: " + spotted + "}");
    relationship(Slot.Sort.REF, Slot.Sort.REFS);
    for (int count = 3 + dice.below(6); count > 0; count--) {
      switch (dice.below(12)) {
        case 0 -> declare(attribute("dec", kind(), Slot.Sort.DECIMAL, null), "");
        case 1 -> declare(attribute("nums", kind(), Slot.Sort.INTS, null), "");
        case 2 -> declare(attribute("spot", kind(), Slot.Sort.SPOT, spotted), "");
        case 3, 4, 5 -> declare(attribute("ref", kind(), Slot.Sort.REF, kind()), "");
        case 6 -> declare(attribute("refs", kind(), Slot.Sort.REFS, kind()), "");
        case 7 -> key(kind());
        case 8 -> {
          Kind kind = kind();
          Slot symmetric = attribute("peer", kind, side(), kind);
          symmetric.inverse = symmetric;
          declare(symmetric, ", inverse: " + symmetric);
        }
        default -> relationship(side(), side());
      }
    }
  }

  private Kind kind() {
    return dice.pick(design.kinds);
  }

  private Slot.Sort side() {
    return dice.oneIn(2) ? Slot.Sort.REF : Slot.Sort.REFS;
  }

  private void number(Kind owner) {
    Slot slot = attribute("a", owner, Slot.Sort.INT, null);
    if (dice.oneIn(4)) {
      slot.byDefault = (long) dice.below(4);
      law(
          slot + ".required",
          owner,
          false,
          Term.variable("self", owner).dot(slot).op("!=", Term.constant(null)));
      declare(slot, ", default: " + slot.byDefault);
    } else if (dice.oneIn(12)) {
      boolean deferred = dice.oneIn(2);
      law(slot + ".unique", owner, deferred, unique(owner, List.of(slot), Term.constant(true)));
      declare(slot, ", unique: " + (deferred ? "deferred" : "true"));
    } else {
      declare(slot, "");
    }
  }

  private void key(Kind kind) {
    if (!kind.key.isEmpty()) {
      return;
    }
    Term complete = Term.constant(true);
    for (int parts = 1 + dice.below(2); parts > 0; parts--) {
      Slot part = attribute("k", kind, Slot.Sort.INT, null);
      declare(part, "");
      kind.key.add(part);
      complete =
          complete.op("and", Term.variable("self", kind).dot(part).op("!=", Term.constant(null)));
    }
    law("key", kind, false, complete.op("and", unique(kind, kind.key, Term.constant(true))));
  }

  /** No two objects that meet {@code where} share all the values. */
  static Term unique(Kind kind, List<Slot> slots, Term where) {
    return new Term(
        "unique",
        env -> {
          World world = env.world();
          Function<Obj, List<Object>> values =
              object -> slots.stream().map(slot -> world.read(object, slot)).toList();
          List<Object> own = values.apply((Obj) env.get("self"));
          return own.contains(null)
              || !where.isTrue(env)
              || world.extent(kind).stream()
                      .filter(
                          other ->
                              values.apply(other).equals(own) && where.isTrue(Env.of(world, other)))
                      .count()
                  == 1;
        });
  }

  private void law(String name, Kind owner, boolean deferred, Term check) {
    design.laws.add(new Design.Law(name, owner, deferred, new Overridable<>(check, null, null)));
  }

  private void relationship(Slot.Sort there, Slot.Sort back) {
    Kind from = kind();
    Kind to = dice.oneIn(3) ? from : kind();
    Slot first = attribute("to", from, there, to);
    Slot second = attribute("back", to, back, from);
    first.inverse = second;
    second.inverse = first;
    declare(first, "");
    declare(second, ", inverse: " + first);
  }

  private Slot attribute(String prefix, Kind owner, Slot.Sort sort, Kind target) {
    Slot slot = new Slot(design.fresh(prefix), owner, sort, target);
    slot.writable = true;
    slot.list = slot.isMany() && dice.oneIn(3);
    slot.onDelete =
        sort == Slot.Sort.REF ? dice.of("restrict", "cascade", "clear", "clear") : "restrict";
    design.slots.add(slot);
    return slot;
  }

  private static void declare(Slot slot, String options) {
    String one =
        slot.sort == Slot.Sort.SPOT
            ? "Spot"
            : slot.target != null
                ? slot.target.name
                : slot.sort == Slot.Sort.DECIMAL ? "decimal" : "int";
    slot.owner.declare(
        "attributes",
        slot.name,
        "{type: "
            + (slot.isMany() ? (slot.list ? "list<" : "set<") + one + ">" : one)
            + (slot.sort == Slot.Sort.REF ? ", onDelete: " + slot.onDelete : "")
            + options
            + "}");
  }
}
