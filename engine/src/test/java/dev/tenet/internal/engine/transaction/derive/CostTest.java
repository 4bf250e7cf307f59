package dev.tenet.internal.engine.transaction.derive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The cost of a write follows what it affects. Each schema passes a value through the function
 * {@code tick}, whose calls are counted; the memory that a write allocates is counted too, which
 * catches a scan that evaluates nothing.
 */
class CostTest {
  private static final int SMALL = 100;
  private static final int LARGE = 3000;
  private static final String TICK = "functions: {tick: {params: {v: int}, returns: int}}\n";
  private static final String CLEAR = "b == self or tick(b.to) <= from or b.from >= to";
  private static final String BOOKINGS =
      "let r = create Room(n = 0); let s = create Room(n = 1); for i in range(0, size) { create Booking(n = i, room = %s, from = 10 * i, to = 10 * i + 5) }";
  private static final String REBOOK =
      """
      Booking[4].to += 1; Booking[4].to -= 1; Booking[6].room = Room[1]; Booking[6].room = Room[0]
      delete create Booking(n = -1, room = Room[0], from = 6, to = 8)""";

  private long ticks;

  private record Cost(long ticks, long bytes) {}

  static Stream<Arguments> flatShapes() {
    String members =
        """
        classes:
          Group:
            key: n
            attributes: {n: int, %s}
            derived:
              total: sum(tick(m.v) for m in %2$s)
              busy: count(m for m in %2$s if tick(m.v) > 1)
              least: min(tick(m.v) for m in %2$s)
              mean: avg(m.v for m in %2$s)
              size: count(%2$s)
            constraints: {sane: "total >= 0 and all(tick(m.v) >= 0 for m in %2$s)"}
          Member:
            key: n
            attributes: {n: int, v: int, group: {type: Group, onDelete: clear}}
        """;
    String fill =
        "let g = create Group(n = 0); for i in range(0, size) { let m = create Member(n = i, v = i, group = g); %s }";
    String churn =
        "Member[0].v = 50; Member[0].v = 0; let m = create Member(n = -1, v = 1, group = Group[0]); %s; delete m";
    String stocks =
        """
        classes:
          Stock: {key: symbol, attributes: {symbol: int, price: int}}
          Desk:
            key: n
            attributes: {n: int, symbol: int}
        %s""";
    String quote = "Stock[3].price += 1; delete create Stock(symbol = -1, price = 1)";
    String desks =
        "for i in range(0, size) { create Stock(symbol = i, price = 1); create Desk(n = i, symbol = i) }";
    String orders =
        "let d = create Desk(n = 0); for i in range(0, size) { let s = create Stock(symbol = i, price = 1); activate d.buy(i, s) }";
    String buy =
        "    triggers: {buy: {params: {code: int, stock: Stock}, when: \"%s\", do: warn 'now'}}\n";
    return Stream.of(
        Arguments.of(
            "aggregates over an inverse",
            members.formatted("members: {type: set<Member>, inverse: group}", "members"),
            fill.formatted(""),
            churn.formatted("m.v = 2")),
        Arguments.of(
            "aggregates over a plain list",
            members.formatted("members: list<Member>", "members"),
            fill.formatted("g.members += m"),
            churn.formatted("Group[0].members += m")),
        Arguments.of(
            "aggregates over a class",
            members.formatted("other: int", "Member"),
            fill.formatted(""),
            churn.formatted("m.v = 2")),
        Arguments.of(
            "an aggregate over referrers without an inverse",
            members
                .formatted("other: int", "Member")
                .replace("in Member", "in Member if m.group == self"),
            fill.formatted(""),
            churn.formatted("m.v = 2")),
        Arguments.of(
            "aggregates over a group found by value",
            members
                .formatted("other: int", "Member")
                .replace("in Member", "in Member if m.group.n == n"),
            fill.formatted(""),
            churn.formatted("m.v = 2")),
        Arguments.of(
            "a schema-level count",
            """
            classes: {Member: {key: n, attributes: {n: int, v: int}}}
            constraints: {few: "count(m for m in Member if tick(m.v) < 0) < 3 and count(Member) < 100000"}
            """,
            "for i in range(0, size) { create Member(n = i, v = i) }",
            "Member[1].v = -1; Member[1].v = 1; delete create Member(n = -1, v = -1)"),
        Arguments.of(
            "unique with where",
            """
            classes:
              Seat:
                key: n
                attributes: {n: int, code: int, live: int}
                constraints: {once: {unique: [code], where: tick(live) == 1}}
            """,
            "for i in range(0, size) { create Seat(n = i, code = if i % 2 == 0 then 0 else i, live = i % 2) }",
            "Seat[2].live = 1; Seat[2].live = 0; Seat[1].code = 0; Seat[1].code = 1"),
        Arguments.of(
            "a look-up by an attribute",
            stocks.formatted("    constraints: {cheap: \"tick(Stock[symbol].price) < 1000\"}\n"),
            desks,
            quote),
        Arguments.of(
            "a look-up by a method's parameter",
            stocks.formatted(
                """
                methods: {price: {params: {code: int}, returns: int, do: "return tick(Stock[code].price)"}}
                constraints: {cheap: self.price(symbol) < 1000}
            """),
            desks,
            quote),
        Arguments.of(
            "a join on computed values",
            stocks.formatted(
                """
                derived: {next: symbol + 1}
                constraints: {cheap: "all(tick(s.price) < 1000 for s in Stock if s.symbol - 1 == next)"}
            """),
            desks,
            quote),
        Arguments.of(
            "a look-up by a trigger's parameter",
            stocks.formatted(buy.formatted("tick(Stock[code].price) > 1000")),
            orders,
            quote),
        Arguments.of(
            "a search by a trigger's parameter",
            stocks.formatted(
                buy.formatted("any(tick(s.price) > 1000 for s in Stock if s.symbol == code)")),
            orders,
            quote),
        Arguments.of(
            "a look-up through a trigger's object",
            stocks.formatted(buy.formatted("tick(Stock[stock.symbol].price) > 1000")),
            orders,
            quote),
        Arguments.of(
            "a new leaf on a deep chain",
            """
            classes: {Node: {key: n, attributes: {n: int, parent: Node}, derived: {depth: "tick(parent.depth ?? 0) + 1"}}}
            """,
            "for i in range(0, size) { create Node(n = i, parent = Node[i - 1]) }",
            "delete create Node(n = -1, parent = Node[size - 1])"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("flatShapes")
  void aWriteCostsTheSameInALargeDatabase(String shape, String yaml, String fill, String write) {
    assertFlat(yaml, fill, write);
  }

  static Stream<String> bookings() {
    String schema =
        """
        classes:
          Room:
            key: n
            attributes: {n: int, %s}
            %s
          Booking:
            key: n
            attributes: {n: int, room: Room, from: int, to: int}
            %s
        %s
        """;
    String inverse = "bookings: {type: set<Booking>, inverse: room}";
    String pairs = "a == b or tick(b.to) <= a.from or b.from >= a.to";
    return Stream.of(
        schema.formatted(inverse, "", law("all(" + CLEAR + " for b in room.bookings)"), ""),
        schema.formatted(
            "m: int", "", law("all(" + CLEAR + " for b in Booking if b.room == room)"), ""),
        schema.formatted(
            "m: int",
            "",
            law("n < -5 or not any(b.room == room and not (" + CLEAR + ") for b in Booking)"),
            ""),
        schema.formatted(
            inverse, "", law("count(b for b in room.bookings if not (" + CLEAR + ")) == 0"), ""),
        schema.formatted(
            inverse,
            "",
            "derived: {clashes: \"count(b for b in room.bookings if not (" + CLEAR + "))\"}",
            ""),
        schema.formatted(
            inverse, law("all(" + pairs + " for a in bookings for b in bookings)"), "", ""),
        schema.formatted(
            "m: int",
            "",
            "",
            law("all(" + pairs + " for a in Booking for b in Booking if a.room == b.room)")));
  }

  private static String law(String check) {
    return "constraints: {free: \"" + check + "\"}";
  }

  @ParameterizedTest
  @MethodSource("bookings")
  void aBookingCostsNothingForOtherRooms(String yaml) {
    assertFlat(yaml, BOOKINGS.formatted("if i < 10 then r else create Room(n = i)"), REBOOK);
  }

  @ParameterizedTest
  @MethodSource("bookings")
  void aBookingIsWeighedAgainstEachOtherOfItsRoomAndNotEveryPairAgain(String yaml) {
    assertThat(cost(yaml, BOOKINGS.formatted("r"), REBOOK, 200).ticks).isBetween(200L, 20L * 200);
  }

  @Test
  void aChainOfAHundredThousandIsComputedOnceEachWayAndItsCycleIsRefused() {
    try (Session session =
        open(
            """
        classes:
          Node:
            key: n
            attributes: {n: int, own: {type: int, default: 1}, parent: Node, children: {type: set<Node>, inverse: parent}}
            derived:
              above: tick(own) + (parent.above ?? 0)
              below: tick(own) + sum(children.below)
        """)) {
      session.write(
          tx ->
              tx.execute(
                  "let all = [create Node(n = i, parent = Node[i - 1]) for i in range(0, 100000)]"));
      ticks = 0;
      session.write(tx -> tx.execute("Node[40000].own = 3"));
      assertThat(ticks).isEqualTo(60_000 + 40_001);
      Object ends = session.read(tx -> tx.query("[Node[99999].above, Node[0].below]"));
      assertThat(ends).isEqualTo(List.of(100_002L, 100_002L));
      assertThatThrownBy(() -> session.write(tx -> tx.execute("Node[0].parent = Node[99999]")))
          .isInstanceOfSatisfying(
              RefusedException.class, refused -> assertThat(refused.rule()).isEqualTo("loop"));
    }
  }

  private void assertFlat(String yaml, String fill, String write) {
    Cost small = cost(yaml, fill, write, SMALL);
    Cost large = cost(yaml, fill, write, LARGE);
    assertThat(large.ticks).isPositive().isEqualTo(small.ticks);
    assertThat(large.bytes).isLessThan(small.bytes * 2);
  }

  private Cost cost(String yaml, String fill, String write, int size) {
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    try (Session session = open(yaml)) {
      session.write(tx -> tx.execute(fill, Map.of("size", size)));
      long least = Long.MAX_VALUE;
      for (int round = 0; round < 3; round++) {
        ticks = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        session.write(tx -> tx.execute(write, Map.of("size", size)));
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      return new Cost(ticks, least);
    }
  }

  private Session open(String yaml) {
    return Tenet.builder(Schema.parse(TICK + yaml))
        .function(
            "tick",
            arguments -> {
              ticks++;
              return arguments.get(0);
            })
        .open();
  }
}
