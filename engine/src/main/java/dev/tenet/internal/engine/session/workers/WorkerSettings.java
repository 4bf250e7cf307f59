package dev.tenet.internal.engine.session.workers;

import dev.tenet.TaskHandler;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.TaskNames;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the builder has gathered about tasks.
 *
 * @param patience how long closing waits for the attempts in hand
 */
public record WorkerSettings(
    Map<String, TaskHandler> handlers, @Nullable Executor executor, Duration patience) {
  public static final WorkerSettings NONE = new WorkerSettings(Map.of(), null, Duration.ZERO);

  private static final Logger LOG = LoggerFactory.getLogger(WorkerSettings.class);

  /** Its own, or else that of the nearest task that it overrides. */
  public @Nullable TaskHandler handlerOf(Reaction task) {
    TaskHandler own = handlers.get(task.fullName());
    return own != null
        ? own
        : TaskNames.of(task)
            .flatMap(name -> Stream.ofNullable(handlers.get(name)))
            .findFirst()
            .orElse(null);
  }

  /**
   * Refuses a slip that leaves a task without its handler. Another name may come with a later
   * schema.
   */
  public void check(SchemaModel schema) {
    for (String name : handlers.keySet()) {
      if (TaskNames.find(schema, name) == null) {
        String meant = TaskNames.meant(schema, name);
        if (meant != null && !handlers.containsKey(meant)) {
          TaskNames.require(schema, name);
        }
        LOG.warn("The schema has no task '{}', so its handler is idle", name);
      }
    }
  }
}
