package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import dev.tenet.internal.dsl.source.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the statements of rule management whose {@code for} leaves no rule to manage. */
final class IdleStatements {
  private IdleStatements() {}

  static List<Warning> find(SchemaModel schema) {
    return SchemaExpressions.statements(schema).stream()
        .filter(Stmt.Manage.class::isInstance)
        .map(Stmt.Manage.class::cast)
        .filter(IdleStatements::isIdle)
        .map(IdleStatements::warning)
        .toList();
  }

  private static boolean isIdle(Stmt.Manage statement) {
    ClassDef type = narrowedTo(statement);
    return (statement.object() != null || type != null)
        && !statement.rules().isEmpty()
        && statement.rules().stream()
            .map(RuleGroups::subjectClass)
            .noneMatch(subject -> !subject.isRoot() && (type == null || type.overlaps(subject)));
  }

  /** Null also for an object that may be of any class. */
  private static @Nullable ClassDef narrowedTo(Stmt.Manage statement) {
    return statement.object() != null && statement.object().type() instanceof ClassDef type
        ? type
        : statement.type();
  }

  private static Warning warning(Stmt.Manage statement) {
    return new Warning(
        new Problem(
            statement.span().position(),
            "'"
                + statement.verb()
                + (statement.verb() == Verb.FIRE ? "' will be refused: " : "' does nothing here: ")
                + RuleGroups.whyNotFor(statement.rules(), narrowedTo(statement)),
            RuleGroups.narrowingHint(statement.rules())),
        false);
  }
}
