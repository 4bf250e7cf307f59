package dev.tenet.internal.engine.session;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random transactions, in which an event must fire as often as a plainer way of saying it. */
class EventEquivalenceTest {
  private static final List<String> EVENTS = List.of("called(T.a)", "changed(T.n)", "read(T.x)");
  private static final List<String> DEEDS = List.of("t.a()", "t.n += 1", "seen = t.x");

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void aMatchWithAReadFiresAsOftenWhateverBecomesOfItsTransaction(long seed) {
    Random random = new Random(seed);
    boolean deferred = seed % 2 == 0;
    try (Session session =
        open(
            "r: {on: %s and read(T.x), evaluate: %s, do: create Hit()}"
                .formatted(pattern(random, 2, 3), deferred ? "deferred" : "immediate"))) {
      for (int round = 0; round < 30; round++) {
        String deeds = deeds(random, 3);
        session.write(tx -> tx.execute(deeds));
        String committed = takeHits(session);

        refuse(session, deeds);
        assertThat(takeHits(session)).as("refused: " + deeds).isEqualTo(committed);
        session.dryRun(tx -> tx.execute(deeds));
        assertThat(takeHits(session)).as("dry run: " + deeds).isEqualTo(committed);
        if (!deferred) {
          refuse(session, "attempt { " + deeds + "; abort 'no' }");
          assertThat(takeHits(session)).as("undone twice: " + deeds).isEqualTo(committed);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void abortedSeesWhatCommittingWouldHave(long seed) {
    Random random = new Random(seed);
    String before = pattern(random, 2, 2) + (seed % 2 == 0 ? " then " : " and ");
    try (Session committing = open("r: {on: " + before + "committing, do: create Hit()}");
        Session aborting =
            open("r: {on: " + before + "aborted, run: separate, do: create Hit()}")) {
      for (int round = 0; round < 30; round++) {
        String deeds = deeds(random, 2);
        committing.write(tx -> tx.execute("delete Hit; " + deeds));
        refuse(aborting, deeds);

        String expected = committing.read(tx -> String.valueOf(tx.query("count(Hit)")));
        assertThat(takeHits(aborting)).as(before + ": " + deeds).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aPathReachesTheObjectsThatASearchFinds(long seed) {
    Schema schema =
        Schema.parse(
            """
            classes:
              N:
                key: k
                attributes:
                  k: int
                  size: {type: int, default: 0}
                  heard: {type: int, default: 0}
                  found: {type: int, default: 0}
                  up: {type: N, onDelete: clear}
                  down: {type: set<N>, inverse: up}
                  links: list<N>
                rules:
                  hear: {on: changed(links.down.size) or changed(up.links.size), do: heard += 1}
                  search:
                    on: changed(size)
                    do: for n in N { if self in n.links.down or self in n.up.links { n.found += 1 } }
            """);
    List<String> moves =
        List.of(
            "a.up = b",
            "a.down += b",
            "a.links += b",
            "a.links -= b",
            "a.size += 1",
            "b.size += 1",
            "let k = a.k; delete a; create N(k = k)",
            "attempt { a.links += b; b.up = a; b.size += 1; abort 'no' }");
    Random random = new Random(seed);
    try (Session session = Tenet.builder(schema).open()) {
      session.write(tx -> tx.execute("for k in [0, 1, 2, 3, 4] { create N(k = k) }"));
      long heard = 0;
      for (int round = 0; round < 200; round++) {
        String move =
            "let a = N[%d]; let b = N[%d]; %s"
                .formatted(random.nextInt(5), random.nextInt(5), pick(random, moves, moves.size()));
        session.write(tx -> tx.execute(move));

        Object agree = session.read(tx -> tx.query("all(n.heard == n.found for n in N)"));
        assertThat(agree).as(move).isEqualTo(true);
        heard += session.read(tx -> Boolean.TRUE.equals(tx.query("sum(N.heard) > 0")) ? 1 : 0);
      }
      assertThat(heard).as("rounds in which something had been heard").isPositive();
    }
  }

  private static String pattern(Random random, int depth, int kinds) {
    if (depth == 0) {
      return (random.nextInt(6) == 0 ? "not " : "") + pick(random, EVENTS, kinds);
    }
    return "(%s %s %s)"
        .formatted(
            pattern(random, random.nextInt(depth), kinds),
            pick(random, List.of("and", "or", "then"), 3),
            pattern(random, depth - 1, kinds));
  }

  private static String deeds(Random random, int kinds) {
    return Stream.generate(() -> pick(random, DEEDS, kinds))
        .limit(1 + random.nextInt(8))
        .collect(joining("; ", "let t = first(T); let seen = 0; ", ""));
  }

  private static String pick(Random random, List<String> choices, int amongFirst) {
    return choices.get(random.nextInt(amongFirst));
  }

  private static void refuse(Session session, String deeds) {
    assertThatThrownBy(() -> session.write(tx -> tx.execute(deeds + "; abort 'no'")))
        .isInstanceOf(RefusedException.class);
  }

  private static String takeHits(Session session) {
    String hits = session.read(tx -> String.valueOf(tx.query("count(Hit)")));
    session.write(tx -> tx.execute("delete Hit"));
    return hits;
  }

  private static Session open(String rule) {
    Schema schema =
        Schema.parse(
            """
            classes:
              T: {attributes: {x: int, n: int}, methods: {a: return}}
              Hit: {attributes: {n: int}}
            rules:
              %s
            """
                .formatted(rule));
    Session session = Tenet.builder(schema).open();
    session.write(tx -> tx.execute("create T(x = 1, n = 0)"));
    return session;
  }
}
