package dev.tenet.internal.dsl.catalog;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.plan.Planner;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * For each rule, the updates that concern it and the objects to check after each. Derived
 * attributes are followed down to what they are computed from.
 */
public final class UpdateTables {
  private static final String MATCHES = "its matches";

  private final Plan plan;
  private final Catchments catchments;
  private final Map<Field, Map<Update, Set<String>>> ofField = new HashMap<>();
  private final Map<Rule, Map<Update, Set<String>>> ofRule = new HashMap<>();

  UpdateTables(Plan plan, Catchments catchments) {
    this.plan = plan;
    this.catchments = catchments;
    for (Catchments.Stage stage : catchments.stages()) {
      boolean grew = true;
      while (grew) {
        grew = false;
        for (Derivation derivation : plan.derivations()) {
          if (stage.fields().contains(derivation.field())) {
            grew |=
                addAll(
                    tableOf(derivation.field()),
                    catchments.of(derivation),
                    everyone(derivation.owner()));
          }
        }
      }
    }
    plan.schema().rules().forEach(rule -> ofRule.put(rule, build(rule)));
  }

  Map<Update, Set<String>> of(Rule rule) {
    return requireNonNull(ofRule.get(rule));
  }

  /** The objects to check after each update, where {@code self} is the updated one. */
  public Map<Update, List<String>> describe(Rule rule) {
    Map<Update, List<String>> table = new LinkedHashMap<>();
    of(rule)
        .forEach(
            (update, trails) ->
                table.put(
                    update,
                    trails.stream()
                        .sorted(Comparator.comparing(WayDescriptions.MORE::equals))
                        .map(trail -> trail.replace(WayDescriptions.START, "self"))
                        .toList()));
    return table;
  }

  private Map<Update, Set<String>> tableOf(Field field) {
    return ofField.computeIfAbsent(field, unused -> new LinkedHashMap<>());
  }

  private static String everyone(ClassDef owner) {
    return owner.isRoot() ? "the schema" : "every " + owner;
  }

  private Map<Update, Set<String>> build(Rule rule) {
    Map<Update, Set<String>> table = new LinkedHashMap<>();
    Reaction reaction = rule instanceof Reaction found ? found : null;
    boolean trigger = reaction != null && reaction.isTrigger();
    EventPattern on = reaction == null ? null : reaction.body().on();
    for (EventPattern.Single event : on == null ? List.<EventPattern.Single>of() : on.singles()) {
      addEvent(table, event);
    }
    for (DrlRule.Read read : reaction == null ? List.<DrlRule.Read>of() : reaction.drlReads()) {
      if (read.property() == null) {
        addExistence(table, read.type(), MATCHES);
      } else {
        addField(table, read.type(), read.property().field(), MATCHES);
      }
    }
    addAll(table, catchments.of(rule), trigger ? "every activation" : everyone(rule.owner()));
    if (rule.isTask()) {
      add(table, new Update(Update.Kind.START, rule.owner(), rule.name()), WayDescriptions.START);
    }
    if (trigger) {
      add(
          table,
          new Update(Update.Kind.ACTIVATE, rule.owner(), rule.name()),
          WayDescriptions.START);
    }
    if (Planner.watched(rule) != null
        && !rule.owner().isRoot()
        && (reaction == null || !trigger || reaction.options().auto())) {
      add(table, new Update(Update.Kind.CREATE, rule.owner(), ""), WayDescriptions.START);
    }
    return table;
  }

  private void addEvent(Map<Update, Set<String>> table, EventPattern.Single event) {
    Update.Kind kind =
        switch (event.kind()) {
          case CREATED -> Update.Kind.CREATE;
          case BECAME -> Update.Kind.BECOME;
          case DELETING -> Update.Kind.DELETE;
          case CALLING, CALLED -> Update.Kind.CALL;
          case EMITTED -> Update.Kind.EMIT;
          case READ -> Update.Kind.READ;
          default -> Update.Kind.UPDATE;
        };
    String trail = new WayDescriptions(plan.schema(), everyone(event.type())).from(event.route());
    if (kind != Update.Kind.UPDATE) {
      add(table, new Update(kind, event.type(), event.topic()), trail);
    } else if (event.member() instanceof Property property) {
      addField(table, event.type(), property.field(), trail);
    }
  }

  private boolean addAll(Map<Update, Set<String>> table, Catchment catchment, String everyone) {
    WayDescriptions trails = new WayDescriptions(plan.schema(), everyone);
    boolean grew = false;
    for (Watch watch : catchment.watches()) {
      for (String trail : trails.from(watch.reach())) {
        grew |=
            watch.field() != null
                ? addField(table, watch.type(), watch.field(), trail)
                : addExistence(table, watch.type(), trail);
      }
    }
    return grew;
  }

  private static boolean addExistence(Map<Update, Set<String>> table, ClassDef type, String trail) {
    boolean grew = add(table, new Update(Update.Kind.CREATE, type, ""), trail);
    return add(table, new Update(Update.Kind.DELETE, type, ""), trail) || grew;
  }

  private boolean addField(
      Map<Update, Set<String>> table, ClassDef type, Field field, String trail) {
    boolean grew = false;
    if (field.isDerived()) {
      for (Map.Entry<Update, Set<String>> input : List.copyOf(tableOf(field).entrySet())) {
        for (String first : List.copyOf(input.getValue())) {
          grew |= add(table, input.getKey(), WayDescriptions.join(first, trail));
        }
      }
      return grew;
    }
    grew = add(table, Update.of(type, field), trail);
    Update obverse = Update.obverse(field);
    if (obverse != null) {
      // Going to the partners and straight back leads to the object itself.
      String back = WayDescriptions.START + "." + field;
      boolean returns =
          !field.type().isCollection() && (trail.equals(back) || trail.startsWith(back + "."));
      grew |=
          add(
              table,
              obverse,
              returns
                  ? WayDescriptions.START + trail.substring(back.length())
                  : WayDescriptions.join(WayDescriptions.START + "." + obverse.member(), trail));
    }
    return grew;
  }

  private static boolean add(Map<Update, Set<String>> table, Update update, String trail) {
    return WayDescriptions.add(
        table.computeIfAbsent(update, unused -> new LinkedHashSet<>()), trail);
  }
}
