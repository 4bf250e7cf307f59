package dev.tenet.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.tenet.Session;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * An application's queries among 1M objects, in memory, beside SQLite's prepared statements. Each
 * reads all its result.
 */
final class Queries {
  private record Query(
      String name, String tenet, String sql, int runs, IntFunction<Object> argument) {}

  /** Gives the sum of the numbers in the result. */
  private interface Asker {
    long ask(Query query, Object argument);
  }

  static final Measure MEASURE =
      Measure.of(
          "queries",
          (results, report) ->
              queries(1)
                  .forEach(
                      query ->
                          report.beside(
                              query.name + ", 1M objects",
                              "µs",
                              results.median("tenet", query.name),
                              "SQLite",
                              results.median("sqlite", query.name))),
          new Side("tenet", Queries::tenet),
          new Side("sqlite", Queries::sqlite));

  static final Measure LONG_READ =
      Measure.of(
          "long-read",
          (results, report) ->
              report.alone(
                  "Longest commit beside a read of two seconds",
                  results.median("tenet", "longest"),
                  "ms"),
          new Side("tenet", Queries::longRead));

  private static final int PEOPLE = 1_000_000;

  private Queries() {}

  private static List<Query> queries(int people) {
    return List.of(
        new Query(
            "A look-up by a unique value",
            "[p.score for p in Person if p.email == x]",
            "select score from person where email = ?",
            300_000,
            i -> email(Meter.pick(i, people))),
        new Query(
            "A range of ten",
            "[p.score for p in Person if p.born >= x and p.born < x + 10]",
            "select score from person where born >= ?1 and born < ?1 + 10",
            200_000,
            i -> Meter.pick(i, people)),
        new Query(
            "The top 20",
            "[p.born for p in Person sort by p.score desc limit x]",
            "select born from person order by score desc limit ?",
            200_000,
            i -> 20),
        new Query(
            "A sum by group",
            "[sum(p.score) + x for p in Person group by city = p.city]",
            "select sum(score) + ? from person group by city",
            5,
            i -> 0));
  }

  private static String email(int person) {
    return "person" + person + "@example.com";
  }

  /** Multiplying by a prime shuffles the numbers below the count. */
  private static Map<String, Object> person(int i, int people) {
    return Map.of(
        "email",
        email(i),
        "born",
        i * 7_919L % people,
        "score",
        i * 104_729L % people,
        "city",
        "city" + Meter.pick(i, 100));
  }

  private static Session people(Bench bench) {
    Session session = Databases.builder("people").open();
    int people = bench.scaled(PEOPLE);
    Databases.fill(session, people, (tx, i) -> tx.create("Person", person(i, people)));
    return session;
  }

  private static Sample tenet(Bench bench) {
    try (Session session = people(bench)) {
      return time(
          bench,
          (query, argument) ->
              session.read(
                  tx -> {
                    long sum = 0;
                    for (Object number :
                        (List<?>) requireNonNull(tx.query(query.tenet, Map.of("x", argument)))) {
                      sum += (Long) number;
                    }
                    return sum;
                  }));
    }
  }

  private static Sample sqlite(Bench bench) throws SQLException {
    int people = bench.scaled(PEOPLE);
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:");
        Statement statement = connection.createStatement()) {
      statement.executeUpdate(
          "create table person(email text unique, born int, score int, city text); create index b on person(born); create index s on person(score)");
      connection.setAutoCommit(false);
      try (PreparedStatement insert =
          connection.prepareStatement("insert into person values (?, ?, ?, ?)")) {
        for (int i = 0; i < people; i++) {
          Map<String, Object> person = person(i, people);
          int place = 1;
          for (String column : List.of("email", "born", "score", "city")) {
            insert.setObject(place++, person.get(column));
          }
          insert.executeUpdate();
        }
      }
      connection.commit();
      Map<String, PreparedStatement> prepared = new HashMap<>();
      for (Query query : queries(people)) {
        prepared.put(query.sql, connection.prepareStatement(query.sql));
      }
      return time(
          bench, (query, argument) -> sum(requireNonNull(prepared.get(query.sql)), argument));
    }
  }

  private static long sum(PreparedStatement statement, Object argument) {
    try {
      statement.setObject(1, argument);
      long sum = 0;
      try (ResultSet rows = statement.executeQuery()) {
        while (rows.next()) {
          sum += rows.getLong(1);
        }
      }
      return sum;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Sample time(Bench bench, Asker asker) {
    Sample sample = Sample.NONE;
    long[] total = {0};
    for (Query query : queries(bench.scaled(PEOPLE))) {
      int runs = Math.min(query.runs, bench.scaled(query.runs));
      Sample timed =
          Meter.steps(runs, runs, i -> total[0] += asker.ask(query, query.argument.apply(i)));
      sample = sample.with(query.name, requireNonNull(timed.figures().get(Meter.MICROS)));
    }
    return sample.answering(total[0]);
  }

  /**
   * The read adds up and sorts all objects again and again, while one writer moves points between
   * them.
   */
  private static Sample longRead(Bench bench) {
    try (Session session = people(bench)) {
      int people = bench.scaled(PEOPLE);
      String question = "[sum(Person.score), count([p for p in Person sort by p.city])]";
      IntStream.range(0, bench.scaled(20_000)).forEach(step -> movePoint(session, step, people));
      Object answer = Databases.ask(session, question);
      CompletableFuture<Void> read =
          CompletableFuture.runAsync(
              () ->
                  session.read(
                      tx -> {
                        long start = System.nanoTime();
                        while (Meter.secondsSince(start) < 2) {
                          Meter.check("what the read sees", answer, tx.query(question));
                        }
                        return true;
                      }));
      double longest = 0;
      for (int i = 0; !read.isDone(); i++) {
        int step = i;
        longest =
            Math.max(
                longest, Meter.millisButForCollections(() -> movePoint(session, step, people)));
      }
      read.join();
      return Sample.NONE.with("longest", longest);
    }
  }

  private static void movePoint(Session session, int step, int people) {
    Map<String, String> two =
        Map.of("a", email(Meter.pick(step, people)), "b", email(Meter.pick(-step, people)));
    session.write(
        tx ->
            tx.execute(
                "first(p for p in Person if p.email == a).score += 1; first(p for p in Person if p.email == b).score -= 1",
                two));
  }
}
