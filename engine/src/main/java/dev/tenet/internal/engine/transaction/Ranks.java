package dev.tenet.internal.engine.transaction;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.engine.program.CompiledConstraint;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.program.Program;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.Priorities;
import dev.tenet.internal.engine.transaction.agenda.Ranking;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sets the priorities of rules, and tells the agenda of them. */
final class Ranks implements Ranking {
  private final Program program;
  private final Priorities priorities;
  private final Journal journal;

  /** By the Drools rules that run them, the rules that had a setting at {@link #seen}. */
  private Map<AgendaRule, Rule> prioritized = Map.of();

  private long seen = -1;

  Ranks(Program program, Priorities priorities, Journal journal) {
    this.program = program;
    this.priorities = priorities;
    this.journal = journal;
  }

  /** A priority that equals the one that it would inherit is not kept. */
  void set(Rule rule, @Nullable ClassDef type, int priority) {
    Priorities.Setting row = priorities.setting(rule, type);
    if (priority != priorities.inherited(rule, type)) {
      journal.put(
          priorities,
          new Priorities.Setting(
              row != null ? row.id() : journal.newId(Space.PRIORITY),
              rule.fullName(),
              type == null ? "" : type.name(),
              priority,
              rule.settings().local()));
    } else if (row != null) {
      journal.remove(priorities, row.id());
    }
  }

  @Override
  public boolean isInUse() {
    return !priorities.all().isEmpty();
  }

  @Override
  public long version() {
    return priorities.changes();
  }

  @Override
  public int salience(AgendaRule turn, @Nullable Instance subject, int declared) {
    if (seen != version()) {
      Map<AgendaRule, Rule> found = new HashMap<>();
      for (Priorities.Setting row : priorities.all()) {
        Rule rule = program.schema().ruleNamed(row.rule());
        if (rule != null) {
          turnsOf(rule).forEach(each -> found.put(each, rule));
        }
      }
      prioritized = found;
      seen = version();
    }
    Rule rule = prioritized.get(turn);
    return rule == null ? declared : priorities.of(rule, subject == null ? null : subject.type());
  }

  private List<AgendaRule> turnsOf(Rule rule) {
    if (rule instanceof Constraint constraint) {
      CompiledConstraint compiled = program.compiled(constraint);
      return List.of(compiled.agendaRule(true), compiled.agendaRule(false));
    }
    CompiledReaction compiled = program.compiled((Reaction) rule);
    return List.of(compiled.evaluation(), compiled.acting());
  }
}
