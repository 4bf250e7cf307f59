package dev.tenet.samples.library;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.samples.library.model.Loan;
import dev.tenet.samples.library.model.Member;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Lends a book for a second, restarts, and lets the deadline pass on the real clock. */
public final class Library {
  static final Schema SCHEMA = Schema.loadResource("library.yaml");

  private Library() {}

  /** Takes a directory for a new database. */
  public static void main(String[] arguments) {
    Tenet.Builder builder = Tenet.builder(SCHEMA).directory(Path.of(arguments[0]));
    try (Session session = builder.open()) {
      session.write(
          tx -> Member.create(tx, Map.of("name", "Ada")).borrow("Dune", Duration.ofSeconds(1)));
    }

    CompletableFuture<Message> reminder = new CompletableFuture<>();
    try (Session session = builder.onMessage("reminder", reminder::complete).open()) {
      System.out.println("reminder " + reminder.orTimeout(1, TimeUnit.MINUTES).join().fields());
      System.out.println(overdue(session));
      try {
        session.write(
            tx -> Member.find(tx, "Ada").orElseThrow().borrow("Emma", Duration.ofDays(14)));
      } catch (RefusedException refused) {
        System.out.println("refused by " + refused.rule());
      }
    }
  }

  private static String overdue(Session session) {
    return session.read(
        tx ->
            tx.drlQuery("overdue").stream()
                .map(row -> Loan.of((Entity) requireNonNull(row.get("$loan"))))
                .map(
                    loan ->
                        loan.getTitle()
                            + " is overdue, and "
                            + loan.getMember().getName()
                            + " owes "
                            + loan.getMember().getOwed())
                .findFirst()
                .orElse("nothing is overdue"));
  }
}
