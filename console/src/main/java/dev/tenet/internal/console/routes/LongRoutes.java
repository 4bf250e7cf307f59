package dev.tenet.internal.console.routes;

import dev.tenet.LongTransaction;
import dev.tenet.internal.console.http.Body;
import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.LongData;
import dev.tenet.internal.json.RecordData;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Lists and ends long transactions. A name may be any text, so it goes in the body. */
public record LongRoutes(Database database) {
  private static final String PATH = "/api/long-transactions";

  public List<Route> routes() {
    return List.of(
        Route.get(PATH, Access.READ, this::list).taking("name", "after", "limit"),
        Route.post(
            PATH + "/finish",
            Access.WRITE,
            exchange -> write(exchange, exchange.body("name"), "finish", LongTransaction::finish)),
        Route.post(
            PATH + "/cancel",
            Access.WRITE,
            exchange -> write(exchange, exchange.body("name"), "cancel", LongTransaction::cancel)),
        Route.post(PATH + "/answer", Access.WRITE, this::answer));
  }

  private void list(Exchange exchange) {
    int limit = exchange.limit();
    long after = exchange.afterId();
    String name = exchange.option("name", "");
    List<LongTransaction.Info> found =
        database.read(
            tx ->
                name.isEmpty()
                    ? tx.longTransactions(after, limit + 1)
                    : tx.longTransaction(name).info().stream().toList());
    exchange.result(Page.of(found, limit, LongData::of, LongTransaction.Info::id));
  }

  private void answer(Exchange exchange) {
    Body body = exchange.body("name", "question", "answer");
    long question = body.number("question", 0, 1, Long.MAX_VALUE);
    if (question == 0) {
      throw Rejection.badRequest("the body needs 'question', the id of what is answered");
    }
    Object answer = body.value("answer");
    write(
        exchange,
        body,
        "answer " + question + " " + exchange.text(Collections.singletonList(answer)),
        open -> open.answer(question, answer));
  }

  private void write(Exchange exchange, Body body, String request, Consumer<LongTransaction> work) {
    String name = body.text("name");
    exchange.json(
        200,
        RecordData.of(
            database.write(
                exchange, request + " in " + name, tx -> work.accept(tx.longTransaction(name)))));
  }
}
