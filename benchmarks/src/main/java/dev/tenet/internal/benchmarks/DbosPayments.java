package dev.tenet.internal.benchmarks;

import dev.dbos.transact.DBOS;
import dev.dbos.transact.StartWorkflowOptions;
import dev.dbos.transact.config.DBOSConfig;
import dev.dbos.transact.workflow.Workflow;
import dev.tenet.internal.servers.Postgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;

/**
 * The workflow in DBOS, on a PostgreSQL of its own. The types are public for the sake of its
 * proxies.
 */
public final class DbosPayments implements Payments {
  /** What DBOS makes durable. */
  public interface Flow {
    String pay(int number) throws InterruptedException;
  }

  /** Its one implementation. */
  public final class Steps implements Flow {
    @Override
    @Workflow
    public String pay(int number) throws InterruptedException {
      if (dbos.recv("approval", Duration.ofHours(1)).isEmpty()) {
        throw new IllegalStateException("payment " + number + " was never approved");
      }
      String receipt = dbos.runStep(() -> Payments.call(number, callTime), "charge");
      called.release();
      return receipt;
    }
  }

  private final Semaphore called = new Semaphore(0);
  private final Postgres server;
  private final Duration callTime;
  private final DBOS dbos;
  private final Flow flow;
  private int awaited;

  DbosPayments(Postgres server, Duration callTime) {
    this.server = server;
    this.callTime = callTime;
    dbos =
        new DBOS(
            DBOSConfig.defaults("payments")
                .withDatabaseUrl(server.url())
                .withDbUser(Postgres.USER)
                .withDbPassword("unused"));
    flow = dbos.registerProxy(Flow.class, new Steps());
    dbos.launch();
  }

  @Override
  public void startAndApprove(int number) {
    String id = String.valueOf(number);
    dbos.startWorkflow(() -> flow.pay(number), new StartWorkflowOptions(id));
    dbos.send(id, true, "approval");
  }

  /** It asks the server only near the end, so as to take none of its time before. */
  @Override
  public void awaitFinished(int count) {
    called.acquireUninterruptibly(count - awaited);
    awaited = count;
    while (paid() < count) {
      LockSupport.parkNanos(5_000_000);
    }
  }

  @Override
  public long paid() {
    try (Connection connection = DriverManager.getConnection(server.url(), Postgres.USER, "");
        Statement statement = connection.createStatement();
        ResultSet row =
            statement.executeQuery(
                "select count(*) from dbos.workflow_status where status = 'SUCCESS' and strpos(output, '\"receipt-' || workflow_uuid || '\"') > 0")) {
      row.next();
      return row.getLong(1);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    dbos.close();
  }
}
