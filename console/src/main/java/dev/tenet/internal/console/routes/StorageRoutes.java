package dev.tenet.internal.console.routes;

import dev.tenet.Session;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.JsonObject;
import java.util.List;
import java.util.concurrent.Semaphore;

/** Backup and compaction. A client names no path: the backup comes to it as the answer. */
public final class StorageRoutes {
  private final Session session;
  private final Semaphore backups = new Semaphore(1);
  private final Semaphore compactions = new Semaphore(1);

  public StorageRoutes(Session session) {
    this.session = session;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/api/backup", Access.OPERATE, this::backup),
        Route.post("/api/compact", Access.COMPACT, this::compact));
  }

  private void backup(Exchange exchange) {
    alone(
        backups,
        "backup",
        () ->
            exchange.connection().download("application/zip", "backup.zip", session::backupAsZip));
  }

  private void compact(Exchange exchange) {
    alone(compactions, "compaction", session::compact);
    exchange.json(200, new JsonObject());
  }

  /** Each reads the whole database, and holds a thread meanwhile. */
  private static void alone(Semaphore turn, String what, Runnable work) {
    if (!turn.tryAcquire()) {
      throw new Rejection(429, "another " + what + " is under way; try again once it has ended");
    }
    try {
      work.run();
    } finally {
      turn.release();
    }
  }
}
