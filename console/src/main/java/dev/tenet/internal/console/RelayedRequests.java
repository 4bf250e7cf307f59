package dev.tenet.internal.console;

import dev.tenet.Session;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Traffic;
import dev.tenet.internal.console.routes.Database;
import dev.tenet.internal.console.routes.SessionRoutes;
import dev.tenet.internal.console.routes.WorkerRoutes;
import dev.tenet.internal.partitions.PartitionService;
import java.util.function.BooleanSupplier;

/** Runs, on a partition's owner, the requests that came to any node. It needs no port. */
public final class RelayedRequests implements PartitionService {
  static final String NAME = "console";

  private final WorkerRoutes.Waits waits = WorkerRoutes.Waits.ofANode();

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public byte[] serve(Session partition, byte[] bytes, BooleanSupplier leaving) {
    Relayed.Request request = Relayed.decode(bytes, Relayed.Request.class);
    Relayed wire = new Relayed(request, leaving);
    Exchange exchange = new Exchange(wire, request.body().length);
    exchange.grant(request.access());
    try {
      Database database =
          new Database(
              partition,
              request.user(),
              request.maxSteps(),
              request.rejectsReusedKeys(),
              request.partitions());
      SessionRoutes.of(partition, database, new Traffic(), waits, null).stream()
          .filter(
              route ->
                  route.path().equals(request.route())
                      && route.method().name().equals(request.method()))
          .findFirst()
          .orElseThrow(
              () ->
                  Rejection.notFound("the partition's owner is of a release that lacks this route"))
          .serve(exchange);
    } catch (Throwable e) {
      Errors.report(e, exchange);
    }
    return Relayed.encode(wire.answer());
  }
}
