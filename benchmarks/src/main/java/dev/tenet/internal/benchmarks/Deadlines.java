package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Commit;
import dev.tenet.Entity;
import dev.tenet.Firing;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** A million pending deadlines, on disk and on the real clock. */
final class Deadlines {
  static final Measure MEASURE =
      Measure.of(
              "deadlines",
              (results, report) -> {
                report.alone(
                    "1M deadlines: heap for each, with its object",
                    results.median("tenet", "bytes"),
                    "B");
                report.alone("1M deadlines: reopening", results.median("tenet", "reopen"), "s");
                report.alone(
                    "1M deadlines: overdue timeouts run, durably",
                    results.median("tenet", "rate"),
                    "a second");
                report.alone(
                    "1M deadlines: lateness at 1,000 a second, 99th percentile",
                    results.median("tenet", "late"),
                    "ms");
              },
              new Side("tenet", Deadlines::run))
          .after(new Side("store", Deadlines::store));

  private static final int PENDING = 1_000_000;
  private static final Duration PATIENCE = Duration.ofDays(1);

  /** From the start of a ticket's transaction, so no deadline is earlier than it is taken to be. */
  private final Map<Long, Instant> dueById = new ConcurrentHashMap<>();

  private final List<Double> lateMillis = Collections.synchronizedList(new ArrayList<>());
  private final CountDownLatch outstanding;

  private Deadlines(int watched) {
    outstanding = new CountDownLatch(watched);
  }

  /** A fifth of them are due in one day, and the others in three. */
  private static Sample store(Bench bench) throws IOException {
    try (Session session =
        Databases.builder("tickets").directory(bench.folder().resolve("stored")).open()) {
      Databases.fill(
          session,
          bench.scaled(PENDING),
          (tx, i) ->
              ticket(
                  tx,
                  PATIENCE.multipliedBy(i % 5 == 0 ? 1 : 3).plusMillis(Meter.pick(i, 3_600_000))));
    }
    return Sample.NONE;
  }

  private static Entity ticket(Transaction tx, Duration patience) {
    Entity ticket = tx.create("Ticket", Map.of());
    ticket.activate("awaitAnswer", patience);
    return ticket;
  }

  private static Sample run(Bench bench) throws IOException, InterruptedException {
    Path copy = bench.newFolder().resolve("copy");
    Folders.copy(bench.folder().resolve("stored"), copy);
    int watched = bench.scaled(3_000);
    Deadlines watcher = new Deadlines(watched);
    SkippingClock clock = new SkippingClock();
    long start = System.nanoTime();
    try (Session session =
        Tenet.builder(copy)
            .clock(clock)
            .onCommit(commit -> watcher.note(commit, clock.instant()))
            .open()) {
      Sample sample =
          Sample.NONE
              .with("reopen", Meter.secondsSince(start))
              .with("bytes", (double) Meter.liveHeapBytes() / bench.scaled(PENDING));
      clock.skip(PATIENCE.multipliedBy(2));
      start = System.nanoTime();
      session.settle();
      long overdue = (bench.scaled(PENDING) + 4L) / 5;
      sample =
          sample
              .with("rate", overdue / Meter.secondsSince(start))
              .with("late", watcher.lateness(session, watched));
      Meter.check(
          "the count of timeouts",
          overdue + watched,
          Databases.ask(session, "count(t for t in Ticket if t.expired)"));
      return sample;
    }
  }

  private double lateness(Session session, int watched) throws InterruptedException {
    session.write(
        tx ->
            Meter.repeat(
                0,
                watched,
                i -> {
                  Duration patience = Duration.ofMillis(500L + i);
                  dueById.put(ticket(tx, patience).id(), tx.now().plus(patience));
                }));
    Meter.check(
        "whether all timeouts ran within a minute", true, outstanding.await(1, TimeUnit.MINUTES));
    return Meter.percentile(lateMillis.stream().mapToDouble(Double::doubleValue).toArray(), 0.99);
  }

  /** A listener hears of a commit once it is durable. */
  private void note(Commit commit, Instant now) {
    for (Firing firing : commit.fired()) {
      Instant due =
          firing.kind() == Firing.Kind.RAN
              ? dueById.get(requireNonNull(firing.object()).id())
              : null;
      if (due != null) {
        lateMillis.add(Duration.between(due, now).toNanos() / 1e6);
        outstanding.countDown();
      }
    }
  }

  /** The system's clock, but for the time that it has been told to skip. */
  private static final class SkippingClock extends Clock {
    private volatile Duration skipped = Duration.ZERO;

    void skip(Duration time) {
      skipped = time;
    }

    @Override
    public Instant instant() {
      return Instant.now().plus(skipped);
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return Clock.offset(Clock.system(zone), skipped);
    }
  }
}
