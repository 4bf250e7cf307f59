package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.StatusRow;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.state.work.Statuses;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies the settings of rules so that each object and class keeps its status, even where it now
 * has another declaration of the rule, or other ancestors.
 */
final class StatusCopier {
  private final Statuses from;
  private final Statuses to;
  private final State state;
  private final Renames renames;

  StatusCopier(Statuses from, State state, Renames renames) {
    this.from = from;
    this.to = state.work().statuses();
    this.state = state;
    this.renames = renames;
  }

  void copy() {
    if (from.all().isEmpty()) {
      return;
    }
    from.all().forEach(this::copy);
    List<ClassDef> parentsFirst =
        state.objects().plan().schema().classes().stream()
            .filter(type -> !type.isRoot())
            .sorted(Comparator.comparingInt(type -> type.ancestors().size()))
            .toList();
    for (Rule rule : state.objects().plan().schema().rules()) {
      Rule before = renames.oldRule(rule, rule.owner());
      if (before == null || !stays(before, rule)) {
        set(rule, StatusScope.DATABASE, statusAfterMove(rule));
      }
      for (ClassDef type : parentsFirst) {
        Status status = statusToKeep(rule, type);
        if (status != null) {
          set(rule, new StatusScope(null, type), status);
        }
      }
    }
  }

  /** A setting for an object goes with the object; any other, with a declaration that stays. */
  private void copy(StatusRow row) {
    Rule old = row.rule();
    Instance object = row.scope().object();
    ClassDef type = row.scope().type();
    ClassDef holder = object == null || old.owner().isRoot() ? old.owner() : object.type();
    Rule rule = old.appliesTo(holder) ? renames.rule(old, holder) : null;
    StatusScope scope =
        new StatusScope(
            object == null ? null : state.objects().byId(object.id()),
            type == null ? null : renames.type(type));
    if (rule != null
        && (object != null || stays(old, rule))
        && scope.equals(StatusScope.DATABASE) == row.scope().equals(StatusScope.DATABASE)) {
      to.replace(null, new StatusRow(row.id(), rule, scope, row.status()));
    }
  }

  private boolean stays(Rule old, Rule rule) {
    return renames.type(old.owner()) == rule.owner();
  }

  /**
   * The status for the whole database, where that can be had, so that a plain {@code enforce} still
   * undoes it. A class that gains the rule by the move starts with the declared status.
   */
  private Status statusAfterMove(Rule rule) {
    Status declared = rule.settings().status();
    Status own = rule.owner().isRoot() ? declared : statusToKeep(rule, rule.owner());
    if (own != null) {
      return own;
    }
    List<Status> wanted =
        rule.owner().descendants().stream()
            .filter(type -> rule.appliesTo(type) && !type.isAbstract())
            .filter(type -> renames.oldType(type) != null)
            .map(type -> Objects.requireNonNullElse(statusToKeep(rule, type), declared))
            .distinct()
            .toList();
    return wanted.size() == 1 ? wanted.get(0) : declared;
  }

  /** Null if the class did not have the rule. Where nothing was set, the new schema decides. */
  private @Nullable Status statusToKeep(Rule rule, ClassDef type) {
    ClassDef oldType = renames.oldType(type);
    Rule old = renames.oldRule(rule, rule.owner().isRoot() ? rule.owner() : type);
    if (oldType == null || old == null) {
      return null;
    }
    return Stream.concat(
            oldType.ancestors().stream().map(ancestor -> new StatusScope(null, ancestor)),
            Stream.of(StatusScope.DATABASE))
        .flatMap(scope -> Stream.ofNullable(from.setting(old, scope)))
        .map(StatusRow::status)
        .findFirst()
        .orElse(rule.settings().status());
  }

  private void set(Rule rule, StatusScope scope, Status status) {
    if (to.of(rule, scope) != status) {
      to.replace(
          to.setting(rule, scope),
          new StatusRow(state.ids().next(Space.SETTING), rule, scope, status));
    }
  }
}
