package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Trees;
import java.util.List;
import java.util.stream.Stream;

/**
 * Warns where a member or parameter hides the {@code result} or {@code error} that a block needs.
 */
final class HiddenResults {
  private HiddenResults() {}

  static List<Warning> find(SchemaModel schema) {
    return schema.tasks().stream()
        .flatMap(
            task ->
                Stream.concat(
                    hidden(task, "done", "result", task.body().names(), task.body().action()),
                    hidden(
                        task,
                        "failed",
                        "error",
                        task.body().timeoutNames(),
                        task.body().timeout())))
        .toList();
  }

  private static Stream<Warning> hidden(
      Reaction task, String key, String name, EventNames names, List<Stmt> block) {
    boolean isHidden =
        names.parts().isEmpty() && ((StructType) names.event().type()).part(name) != null;
    boolean usesEvent =
        Trees.expressions(block).stream()
            .anyMatch(expr -> Trees.freeVariables(expr).contains(names.event()));
    return isHidden && !block.isEmpty() && !usesEvent
        ? Stream.of(
            Warning.of(
                task,
                "in '"
                    + key
                    + "' of "
                    + task
                    + ", '"
                    + name
                    + "' means the attribute or parameter of that name",
                "write 'event." + name + "' for what the worker gave"))
        : Stream.empty();
  }
}
