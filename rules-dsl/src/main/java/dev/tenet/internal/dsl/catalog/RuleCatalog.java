package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.Problem;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What can be said of a schema's rules without running them. */
public record RuleCatalog(UpdateTables tables, RuleGraph graph, List<Warning> warnings) {
  public static RuleCatalog of(SchemaModel schema) {
    Plan plan = Planner.plan(schema);
    Catchments catchments = new Catchments(plan);
    UpdateTables tables = new UpdateTables(plan, catchments);
    RuleGraph graph = new RuleGraph(schema, tables);
    return new RuleCatalog(
        tables,
        graph,
        Stream.of(
                new CycleWarnings(graph).find(schema.rules()),
                new ConflictWarnings(graph, tables).find(schema.rules()),
                ScanWarnings.find(plan, catchments),
                IdleEvents.find(schema),
                IdleStatements.find(schema),
                HiddenResults.find(schema),
                idleTriggers(schema))
            .flatMap(List::stream)
            .sorted(Comparator.comparing(warning -> warning.problem().position(), Position.ORDER))
            .toList());
  }

  private static boolean isNamedInDrl(Reaction trigger, SchemaModel schema) {
    Pattern use =
        Pattern.compile("(?i)\"" + trigger.name() + "\"|\\bactivate" + trigger.name() + "\\b");
    return schema.drl().stream().anyMatch(file -> use.matcher(file.text()).find());
  }

  private static List<Warning> idleTriggers(SchemaModel schema) {
    List<Update> activated =
        SchemaExpressions.all(schema).stream()
            .flatMap(whole -> Trees.flatten(whole).stream())
            .filter(Expr.Activate.class::isInstance)
            .map(Expr.Activate.class::cast)
            .map(
                activate ->
                    new Update(
                        Update.Kind.ACTIVATE,
                        (ClassDef) activate.target().type(),
                        activate.trigger().name()))
            .toList();
    return schema.declared(Reaction.class).stream()
        .filter(
            rule ->
                rule.isTrigger()
                    && !rule.options().auto()
                    && !isNamedInDrl(rule, schema)
                    && activated.stream()
                        .noneMatch(
                            update ->
                                update.canBe(
                                    new Update(Update.Kind.ACTIVATE, rule.owner(), rule.name()))))
        .map(
            trigger ->
                new Warning(
                    new Problem(
                        trigger.span().position(),
                        "nothing in the schema activates the trigger " + trigger,
                        "it does nothing until the application activates it"
                            + (trigger.parameters().isEmpty()
                                ? "; 'auto: true' activates it on each new object"
                                : "")),
                    true))
        .toList();
  }
}
