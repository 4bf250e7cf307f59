package dev.tenet.internal.cli.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tenet.ObjectRef;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Setup;
import dev.tenet.TaskAttempt;
import dev.tenet.Tenet;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;

/** A sample shop in memory, with a few days behind it and a clock that moves only when told. */
final class Demo {
  private static final int ORDERS = 60;
  private static final Duration BETWEEN_ORDERS = Duration.ofMinutes(47);

  private final VirtualClock clock;

  Demo(Instant now) {
    clock =
        new VirtualClock(
            now.truncatedTo(ChronoUnit.HOURS).minus(BETWEEN_ORDERS.multipliedBy(ORDERS)));
  }

  void advance(Duration span) {
    clock.advance(span);
  }

  Session open(RepeatsOption repeats) {
    Tenet.Builder builder = Tenet.builder(Schema.parse(read("shop.yaml")));
    // Made-up orders must not reach the application's handlers.
    Setup.discover(Setup.Scope.FUNCTIONS).configure(builder);
    Session session = repeats.on(builder).clock(clock).onTask("Order.announce", Demo::mail).open();
    session.write(tx -> tx.execute(read("stock.tenet")));
    String order = read("order.tenet");
    for (int number = 1; number <= ORDERS; number++) {
      Map<String, Integer> parameters = Map.of("n", number, "last", ORDERS);
      clock.advance(BETWEEN_ORDERS);
      session.write(tx -> tx.execute(order, parameters));
    }
    session.settle();
    return session;
  }

  /** Stands in for a mail server. */
  private static String mail(TaskAttempt task) throws IOException {
    Map<String, ObjectRef> order = Map.of("order", requireNonNull(task.object()));
    if (task.session()
        .read(tx -> Boolean.TRUE.equals(tx.query("order.customer.mailboxFull", order)))) {
      throw new IOException("the mailbox is full");
    }
    return "mail-" + requireNonNull(task.object()).id();
  }

  private static String read(String name) {
    try (InputStream in = requireNonNull(Demo.class.getResourceAsStream("demo/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
