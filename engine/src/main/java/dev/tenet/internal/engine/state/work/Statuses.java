package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.KeyTable;
import dev.tenet.internal.engine.state.undo.Pin;
import dev.tenet.internal.engine.state.undo.Undo;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** The statuses of rules. The narrowest setting wins. */
public final class Statuses extends Table<StatusRow> {
  private record Place(Rule rule, StatusScope scope) {}

  private final KeyTable<Place, StatusRow> byPlace = new KeyTable<>();
  private final Buckets<Instance, StatusRow> byObject = new Buckets<>();
  private final SchemaModel schema;
  private final int[] countByRule;
  private final int[] ignoredByRule;

  Statuses(SchemaModel schema, Undo undo) {
    super(Space.SETTING, undo);
    this.schema = schema;
    countByRule = new int[schema.rules().size()];
    ignoredByRule = new int[schema.rules().size()];
  }

  /** A copy for a later schema, which has their rules too. */
  Statuses continuedAs(SchemaModel later) {
    Statuses statuses = new Statuses(later, undo);
    for (StatusRow row : all()) {
      ClassDef type = row.scope().type();
      statuses.replace(
          null,
          new StatusRow(
              row.id(),
              requireNonNull(later.ruleNamed(row.rule().fullName())),
              new StatusScope(
                  row.scope().object(), type == null ? null : later.classNamed(type.name())),
              row.status()));
    }
    return statuses;
  }

  public @Nullable StatusRow setting(Rule rule, StatusScope scope) {
    return byPlace.get(new Place(rule, scope));
  }

  public Collection<StatusRow> on(Instance object) {
    return byObject.get(object);
  }

  /** False if the rule is sure to be ignored for no object. */
  public boolean mayBeIgnored(Rule rule) {
    return Pin.seen(ignoredByRule)[rule.index()] > 0 || rule.settings().status() == Status.IGNORED;
  }

  public Status of(Rule rule, Instance object) {
    return Pin.seen(countByRule)[rule.index()] == 0
        ? rule.settings().status()
        : of(rule, new StatusScope(object, null));
  }

  public Status of(Rule rule, StatusScope scope) {
    StatusRow own = setting(rule, scope);
    return own != null ? own.status() : inherited(rule, scope);
  }

  /** What the scope would have without a setting of its own. */
  public Status inherited(Rule rule, StatusScope scope) {
    ClassDef type = scope.object() != null ? scope.object().type() : scope.type();
    if (type == null) {
      return rule.settings().status();
    }
    for (ClassDef ancestor : type.ancestors()) {
      StatusRow row =
          ancestor == scope.type() ? null : setting(rule, new StatusScope(null, ancestor));
      if (row != null) {
        return row.status();
      }
    }
    return of(rule, StatusScope.DATABASE);
  }

  @Override
  void index(StatusRow row, boolean add) {
    int rule = row.rule().index();
    int count = countByRule[rule];
    int ignored = ignoredByRule[rule];
    undo.preserve(countByRule, int[]::clone, countByRule.length);
    undo.preserve(ignoredByRule, int[]::clone, ignoredByRule.length);
    undo.add(
        () -> {
          countByRule[rule] = count;
          ignoredByRule[rule] = ignored;
        });
    countByRule[rule] += add ? 1 : -1;
    ignoredByRule[rule] += row.status() != Status.IGNORED ? 0 : add ? 1 : -1;
    byPlace.put(new Place(row.rule(), row.scope()), add ? row : null, undo);
    if (row.scope().object() != null) {
      byObject.adjust(row.scope().object(), row, add, undo);
    }
  }

  @Override
  public boolean write(StatusRow row, Output out) {
    StatusScope scope = row.scope();
    out.text(row.rule().fullName())
        .value(scope.object())
        .text(scope.type() == null ? "" : scope.type().name())
        .text(row.status().name());
    return isStored(row.rule(), scope.object());
  }

  @Override
  public @Nullable StatusRow read(long id, Input in) {
    StatusRow row =
        new StatusRow(
            id,
            readRule(in, schema),
            new StatusScope(in.optional(Instance.class), schema.classNamed(in.text())),
            Status.valueOf(in.text()));
    // Without its object, it would hold for the whole database.
    return in.hasMissedAnObject() ? null : row;
  }

  @Override
  public String describe(Input record) {
    return "a status of " + record.text();
  }
}
