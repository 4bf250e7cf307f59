package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.state.work.Priorities;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes each stored priority to the new names of its rule and class, or drops it with them. */
record PriorityCopier(SchemaModel from, Renames renames) {
  /** Null if its rule or its class goes. */
  Priorities.@Nullable Setting successor(Priorities.Setting row) {
    Rule old = from.ruleNamed(row.rule());
    ClassDef oldType = from.classNamed(row.type());
    if (old == null) {
      return null;
    }
    Rule rule = renames.rule(old, oldType == null ? old.owner() : oldType);
    ClassDef type = oldType == null ? null : renames.type(oldType);
    return rule == null || rule.drl() != null || (oldType != null && type == null)
        ? null
        : new Priorities.Setting(
            row.id(),
            rule.fullName(),
            type == null ? "" : type.name(),
            row.priority(),
            rule.settings().local());
  }

  void copy(Priorities earlier, Priorities later) {
    List.copyOf(later.all()).forEach(row -> later.replace(row, null));
    // Two overrides may have become one rule, which then keeps the older setting.
    Set<List<String>> taken = new HashSet<>();
    for (Priorities.Setting row : earlier.all()) {
      Priorities.Setting next = successor(row);
      if (next != null && taken.add(List.of(next.rule(), next.type()))) {
        later.replace(null, next);
      }
    }
  }
}
