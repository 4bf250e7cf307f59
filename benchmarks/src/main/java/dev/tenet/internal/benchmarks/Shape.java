package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A way of stating a rule whose cost must not grow with the data. */
record Shape(String name, Supplier<Schema> schema, String fill, ObjIntConsumer<Work> write) {
  /** One write, to a database of this size. */
  record Work(Transaction tx, int size) {}

  private static final Pattern WRITTEN =
      Pattern.compile("(?s)## (.*?)\n(.*?)\nfill: (.*?)\nwrite: (.*?)\n");

  static List<Shape> all() {
    List<Shape> shapes = new ArrayList<>();
    WRITTEN
        .matcher(Databases.resource("shapes.txt"))
        .results()
        .forEach(
            found ->
                shapes.add(
                    new Shape(
                        found.group(1),
                        () -> Schema.parse(found.group(2)),
                        found.group(3),
                        (work, k) ->
                            work.tx.execute(found.group(4), Map.of("size", work.size, "k", k)))));
    Supplier<Schema> desks = () -> Schema.loadResource("dev/tenet/internal/benchmarks/desks.yaml");
    String fill = "create Ticket(desk = Desk[0] ?? create Desk(n = 0))";
    shapes.add(
        new Shape(
            "`size()` of a collection, from Java",
            desks,
            fill,
            (work, k) -> {
              Entity desk = Databases.find(work.tx, "Desk", 0);
              Entity ticket = work.tx.create("Ticket", Map.of("desk", desk));
              Meter.check(
                  "the size", work.size + 1, ((Set<?>) requireNonNull(desk.get("tickets"))).size());
              ticket.delete();
            }));
    shapes.add(
        new Shape(
            "a refusal on an object that many DRL matches share",
            desks,
            fill,
            (work, k) ->
                Meter.check(
                    "whether it is refused",
                    true,
                    work.tx
                        .attempt(() -> work.tx.execute("Desk[0].calls += 1; abort 'no'"))
                        .isPresent())));
    return shapes;
  }

  Session open(int size) {
    Session session = Tenet.builder(schema.get()).open();
    Databases.fill(session, size, (tx, i) -> tx.execute(fill, Map.of("i", i)));
    return session;
  }

  Consumer<Transaction> step(int number, int size) {
    return tx -> write.accept(new Work(tx, size), 1 + Meter.pick(number, size - 2));
  }

  @Override
  public String toString() {
    return name;
  }
}
