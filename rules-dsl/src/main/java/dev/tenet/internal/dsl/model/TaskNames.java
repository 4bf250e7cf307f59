package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Suggestions;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Resolves the full names by which workers ask for tasks. */
public final class TaskNames {
  private TaskNames() {}

  /** Throws {@link IllegalArgumentException} unless a task is declared under exactly this name. */
  public static Reaction require(SchemaModel schema, String name) {
    Reaction task = find(schema, name);
    if (task == null) {
      String meant = meant(schema, name);
      throw new IllegalArgumentException(
          "there is no task '"
              + name
              + "'"
              + (meant == null ? "" : "; did you mean '" + meant + "'?"));
    }
    return task;
  }

  public static @Nullable Reaction find(SchemaModel schema, String name) {
    return schema.ruleNamed(name) instanceof Reaction task
            && task.isTask()
            && task.fullName().equals(name)
        ? task
        : null;
  }

  /** The task that a wrong name is a slip away from, if there is one. */
  public static @Nullable String meant(SchemaModel schema, String name) {
    return schema.tasks().stream()
        .filter(task -> task.name().equals(name) || task.equals(schema.ruleNamed(name)))
        .map(Reaction::fullName)
        .findFirst()
        .orElseGet(
            () ->
                Suggestions.nearest(
                    name, schema.tasks().stream().map(Reaction::fullName).toList()));
  }

  /** The names that stand for a task: its own, and then those of the tasks that it overrides. */
  public static Stream<String> of(Reaction task) {
    return task.owner().ancestors().stream()
        .filter(type -> type.task(task.name()) != null)
        .map(type -> type.qualify(task.name()));
  }
}
