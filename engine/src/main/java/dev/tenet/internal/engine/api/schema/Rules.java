package dev.tenet.internal.engine.api.schema;

import dev.tenet.Diagnostic;
import dev.tenet.Location;
import dev.tenet.RuleInfo;
import dev.tenet.internal.dsl.catalog.RuleCatalog;
import dev.tenet.internal.dsl.catalog.Update;
import dev.tenet.internal.dsl.catalog.Warning;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.engine.program.CompiledReaction;
import dev.tenet.internal.engine.value.Refusal;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The catalog and the warnings of a schema, as public data. */
public record Rules(List<RuleInfo> catalog, List<Diagnostic> warnings) {
  public static Rules of(SchemaModel schema, List<Problem> drlWarnings) {
    RuleCatalog found = RuleCatalog.of(schema);
    return new Rules(
        schema.rules().stream().map(rule -> describe(rule, found)).toList(),
        Stream.concat(
                found.warnings().stream(),
                Stream.concat(Schedules.doubts(schema).stream(), drlWarnings.stream().distinct())
                    .map(problem -> new Warning(problem, false)))
            .map(Rules::describe)
            .toList());
  }

  private static RuleInfo describe(Rule rule, RuleCatalog found) {
    Map<Rule, Set<RuleInfo.Update>> links = new LinkedHashMap<>();
    found
        .graph()
        .from(rule)
        .forEach(
            link ->
                links
                    .computeIfAbsent(link.to(), unused -> new LinkedHashSet<>())
                    .add(describe(link.by())));
    Coupling run =
        rule instanceof Reaction reaction
            ? (CompiledReaction.runsSeparately(reaction)
                ? Coupling.SEPARATE
                : reaction.options().run())
            : rule instanceof Constraint constraint && constraint.body().repair() == null
                ? null
                : rule.mode();
    return new RuleInfo(
        rule.fullName(),
        rule.kind(),
        rule.owner().isRoot() ? null : rule.owner().name(),
        rule.settings().priority(),
        rule instanceof Constraint constraint && constraint.isFinal()
            ? "final"
            : group(rule).toString(),
        run == null ? null : run.toString(),
        rule.settings().status().toString(),
        rule.text(),
        Refusal.locate(rule.span()),
        found.tables().describe(rule).entrySet().stream()
            .map(row -> new RuleInfo.Watch(describe(row.getKey()), row.getValue()))
            .toList(),
        found.graph().effects(rule).stream().map(Rules::describe).toList(),
        links.entrySet().stream()
            .map(link -> new RuleInfo.Link(link.getKey().fullName(), List.copyOf(link.getValue())))
            .toList());
  }

  /** A time event has no transaction to be evaluated in, whatever its rule declares. */
  private static Coupling group(Rule rule) {
    if (rule instanceof Reaction reaction
        && reaction.singleEvent() != null
        && reaction.singleEvent().kind().isTimed()) {
      return Coupling.SEPARATE;
    }
    return rule.drl() != null ? rule.drl().coupling() : rule.mode();
  }

  private static RuleInfo.Update describe(Update update) {
    return new RuleInfo.Update(update.kind().name().toLowerCase(Locale.ROOT), update.target());
  }

  private static Diagnostic describe(Warning warning) {
    Problem problem = warning.problem();
    Position at = problem.position();
    return new Diagnostic(
        warning.note() ? Diagnostic.Severity.NOTE : Diagnostic.Severity.WARNING,
        new Location(at.file(), at.line(), at.column()),
        problem.message(),
        problem.hint(),
        problem
            .render()
            .replace(at + ": error: ", at + (warning.note() ? ": note: " : ": warning: ")));
  }
}
