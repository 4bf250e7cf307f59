package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.RuleSelection;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.simulation.Dice;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Rules as the application names them, with what the model takes that to mean. */
record Choice(Plan plan, String name, Management.Selection selection) {
  static Choice any(Plan plan, Item item, Dice dice) {
    Plan.Declared named = dice.pick(plan.declarations());
    boolean group = dice.oneIn(4);
    // DRL rules have one status for the whole database.
    Statuses.Scope scope =
        (group ? plan.hasDrl() : named.rule().drl) || dice.oneIn(3)
            ? Statuses.Scope.DATABASE
            : dice.oneIn(2)
                ? Statuses.Scope.of(item)
                : new Statuses.Scope(dice.pick(List.of(Kind.values())), 0);
    Kind kind = scope.kind();
    Predicate<Plan.Declared> fits =
        each ->
            kind == null
                || (scope.n() == 0
                    ? kind.overlaps(each.owner())
                    : each.equals(plan.inForce(each.rule(), kind)));
    if (group) {
      String word = dice.of("all", "constraints", "triggers");
      return new Choice(
          plan,
          word,
          new Management.Selection(
              plan.declarations().stream()
                  .filter(fits)
                  .filter(
                      each ->
                          word.equals("all")
                              || word.equals("constraints")
                                  == (each.rule().sort == Rule.Sort.CONSTRAINT))
                  .toList(),
              scope));
    }
    return kind == null || (scope.n() == 0 ? kind.overlaps(named.owner()) : kind.isA(named.owner()))
        ? of(plan, new Statuses.Place(named, scope))
        : any(plan, item, dice);
  }

  static Choice of(Plan plan, Statuses.Place place) {
    Plan.Declared named = place.declared();
    Kind kind = place.scope().kind();
    Plan.Declared meant =
        kind != null && kind.isA(named.owner()) ? plan.inForce(named.rule(), kind) : named;
    return new Choice(
        plan, plan.fullName(named), new Management.Selection(List.of(meant), place.scope()));
  }

  private Statuses.Scope scope() {
    return selection.scope();
  }

  boolean isThere(Model model) {
    return scope().n() == 0 || model.state.has(scope().n());
  }

  Optional<RuleSelection> select(Transaction tx) {
    if (scope().n() != 0) {
      return tx.find(plan.name(Kind.BASE), scope().n()).map(tx.rules(name)::forObject);
    }
    return Optional.of(
        scope().kind() == null
            ? tx.rules(name)
            : tx.rules(name).forClass(plan.name(scope().kind())));
  }

  String label(Statuses.Status status) {
    return label(
        switch (status) {
          case ENFORCED -> "enforce";
          case SUSPENDED -> "suspend";
          case IGNORED -> "ignore";
        });
  }

  String label(String verb) {
    return verb + " " + name + (scope().kind() == null ? "" : " for " + target());
  }

  /** A statement that runs only if the object is there. */
  String guarded(String statement) {
    return scope().n() == 0 ? statement : "if " + target() + " != null { " + statement + " }";
  }

  private String target() {
    return plan.name(scope().kind()) + (scope().n() == 0 ? "" : "[" + scope().n() + "]");
  }
}
