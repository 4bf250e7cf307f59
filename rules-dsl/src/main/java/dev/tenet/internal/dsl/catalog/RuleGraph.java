package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which rule can trigger which. It errs on the side of a link too many. */
public final class RuleGraph {
  /**
   * One rule does something that concerns another.
   *
   * @param runsAway whether it can take part in a cycle that needs no time to pass and never ends
   */
  public record Link(Rule from, Rule to, Update by, boolean runsAway) {}

  private final UpdateTables tables;
  private final Map<Rule, List<StatementEffects.Deed>> actions = new HashMap<>();
  private final Map<Rule, List<StatementEffects.Deed>> aftermaths = new HashMap<>();
  private final Map<Rule, List<Link>> links = new HashMap<>();

  RuleGraph(SchemaModel schema, UpdateTables tables) {
    this.tables = tables;
    for (Rule rule : schema.rules()) {
      List<StatementEffects.Deed> aftermath = new ArrayList<>();
      aftermaths.put(rule, aftermath);
      if (rule instanceof Reaction reaction) {
        Reaction.Body body = reaction.body();
        actions.put(
            rule, StatementEffects.of(schema, rule.owner(), body.action(), selves(reaction)));
        aftermath.addAll(StatementEffects.of(schema, rule.owner(), body.timeout(), Set.of()));
        aftermath.addAll(StatementEffects.of(schema, rule.owner(), body.compensation(), Set.of()));
      } else {
        actions.put(
            rule,
            StatementEffects.of(
                schema,
                rule.owner(),
                rule instanceof Constraint constraint ? constraint.body().repair() : null,
                Set.of(rule.self())));
      }
      Set<Link> found = new LinkedHashSet<>();
      for (Rule other : schema.rules()) {
        action(rule).forEach(deed -> link(rule, deed, other, true, found));
        aftermath.forEach(deed -> link(rule, deed, other, false, found));
      }
      links.put(rule, List.copyOf(found));
    }
  }

  private static Set<Variable> selves(Reaction rule) {
    return new HashSet<>(List.of(rule.self(), rule.body().names().object()));
  }

  /** What its action or repair does. */
  List<StatementEffects.Deed> action(Rule rule) {
    return requireNonNull(actions.get(rule));
  }

  /** All that it can do, in its timeout and compensation too. */
  public List<Update> effects(Rule rule) {
    return Stream.concat(action(rule).stream(), requireNonNull(aftermaths.get(rule)).stream())
        .map(StatementEffects.Deed::update)
        .distinct()
        .toList();
  }

  public List<Link> from(Rule rule) {
    return requireNonNull(links.get(rule));
  }

  private void link(
      Rule from, StatementEffects.Deed deed, Rule to, boolean prompt, Set<Link> found) {
    Update done = deed.update();
    if (done.canBe(new Update(Update.Kind.FIRE, to.owner(), to.name()))) {
      found.add(new Link(from, to, done, prompt));
    }
    tables
        .of(to)
        .forEach(
            (watched, trails) -> {
              boolean sameObject = trails.equals(Set.of(WayDescriptions.START));
              if (done.canBe(watched)
                  && !(sameObject
                      && (rulesOut(deed, to) || (from == to && deed.onSelf() && !hasEvent(to))))) {
                found.add(new Link(from, to, done, prompt && keepsFiring(to, done)));
              }
            });
  }

  static boolean hasEvent(Rule rule) {
    return rule instanceof Reaction reaction && reaction.body().on() != null;
  }

  static boolean isTimed(Rule rule) {
    return rule instanceof Reaction reaction
        && reaction.singleEvent() != null
        && reaction.singleEvent().kind().isTimed();
  }

  /**
   * A once-only trigger needs a new activation to fire again, a time event the clock, and a task
   * its worker.
   */
  private static boolean keepsFiring(Rule rule, Update cause) {
    return !rule.isTask()
        && !isTimed(rule)
        && (!(rule instanceof Reaction reaction)
            || (reaction.options().perpetual()
                ? cause.kind() != Update.Kind.ACTIVATE || !hasEvent(rule)
                : cause.kind() == Update.Kind.ACTIVATE));
  }

  /** Whether it assigns a literal with which the rule's condition is false. */
  private static boolean rulesOut(StatementEffects.Deed deed, Rule rule) {
    Expr.Constant assigned = deed.constant();
    Object needed = demands(rule).get(deed.update().member());
    return assigned != null && needed != null && !needed.equals(assigned.value());
  }

  /** The text, enum and truth values that a rule's condition demands of its object's attributes. */
  static Map<String, Object> demands(Rule rule) {
    Map<String, Object> demands = new HashMap<>();
    if (rule instanceof Reaction reaction && reaction.body().when() != null) {
      collect(reaction.body().when(), true, selves(reaction), demands);
    }
    return demands;
  }

  private static void collect(
      Expr expr, Object value, Set<Variable> selves, Map<String, Object> demands) {
    if (expr instanceof Expr.Read read
        && read.target() instanceof Expr.Local local
        && selves.contains(local.variable())) {
      demands.put(read.field().name(), value);
    } else if (expr instanceof Expr.Apply apply && value.equals(true)) {
      if (apply.op() == Op.AND) {
        apply.arguments().forEach(part -> collect(part, true, selves, demands));
      } else if (apply.op() == Op.NOT) {
        collect(apply.argument(0), false, selves, demands);
      } else if (apply.op() == Op.EQUAL
          && apply.argument(1) instanceof Expr.Constant constant
          && (constant.value() instanceof String
              || constant.value() instanceof Boolean
              || constant.value() instanceof Long)) {
        collect(apply.argument(0), constant.value(), selves, demands);
      }
    }
  }
}
