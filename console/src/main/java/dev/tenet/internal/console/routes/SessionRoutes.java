package dev.tenet.internal.console.routes;

import dev.tenet.Session;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Traffic;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All the routes that are about one session. */
public final class SessionRoutes {
  private SessionRoutes() {}

  public static List<Route> of(
      Session session,
      Database database,
      Traffic traffic,
      WorkerRoutes.Waits waits,
      @Nullable Consumer<Duration> advanceClock) {
    return Stream.of(
            new ScriptRoutes(database).routes(),
            new SchemaRoutes(database).routes(),
            new StatusRoutes(database, advanceClock).routes(),
            new ObjectRoutes(database).routes(),
            new WorkRoutes(database).routes(),
            new LongRoutes(database).routes(),
            new TaskRoutes(database, session.tasks()).routes(),
            new WorkerRoutes(session.tasks(), traffic, waits).routes(),
            new MessageRoutes(session, traffic).routes(),
            new MonitoringRoutes(session).routes(),
            new ClusterRoutes(session).routes(),
            new StorageRoutes(session).routes())
        .flatMap(List::stream)
        .toList();
  }
}
