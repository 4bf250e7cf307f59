package dev.tenet.internal.engine.queries;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.simulation.Dice;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Random spellings of ranges, orders and lists, among enough objects to fill several nodes of an
 * index. After each transaction the self-check compares every value with its definition as written.
 */
class MaintainedShapesTest {
  private Dice dice;

  static LongStream seeds() {
    return LongStream.range(0, Boolean.getBoolean("tenet.long") ? 600 : 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachStaysEqualToItsDefinition(long seed) {
    dice = new Dice(seed);
    String yaml =
        """
        classes:
          Box:
            key: n
            attributes: {n: int, a: int, b: int, items: {type: %s<Item>, inverse: box}, picks: list<Item>}
            derived: {x: "%s", y: "%s", kept: "[e for e in items if e.on]"}
          Item:
            key: n
            attributes: {n: int, a: int, b: decimal, on: bool, box: Box, up: {type: Item, onDelete: clear}}
            derived:
              x: "%s"
              y: "%s"
              z: "%s"
              flag: {type: bool, value: "on ?? up.flag"}
            triggers: {cross: {perpetual: true, params: {level: int}, when: "%s", run: immediate, do: return}}
        """
            .formatted(
                dice.of("set", "set", "list"),
                value(""),
                value(""),
                value("box."),
                value("box."),
                value("box."),
                dice.of("a < level", "level <= box.a and on", "b == level"));
    try (Session session = Tenet.builder(Schema.parse(yaml)).open()) {
      session.write(tx -> tx.execute("for n in [0, 1] { create Box(n = n, a = 5, b = 9) }"));
      for (int step = 0; step < 60; step++) {
        String statements =
            Stream.generate(this::write)
                .limit(step < 2 ? 150 : 1 + dice.below(4))
                .collect(joining("; "));
        session.write(tx -> tx.execute(statements));
        assertThat(session.verify()).as(() -> yaml + statements).isEmpty();
      }
    }
  }

  private String number() {
    return dice.oneIn(12) ? "null" : String.valueOf(dice.below(20));
  }

  private String item() {
    return "Item[" + dice.below(110) + "]";
  }

  private String write() {
    String box = "Box[" + dice.below(3) + "]";
    String one =
        switch (dice.below(14)) {
          case 0 -> "delete i";
          case 1, 2 -> "i.a = " + number();
          case 3 -> "i.b = " + dice.of("null", "2", "2.0", "7.50", "11");
          case 4 -> "i.on = " + dice.of("true", "false", "null");
          case 5 -> "i.box = " + box;
          case 6, 7 -> box + ".picks += i";
          case 8 -> box + ".picks -= i";
          case 9 -> box + ".a = " + number();
          case 10 -> "activate i.cross(" + number() + ")";
          default -> "i.up = " + item();
        };
    String some =
        "let i = "
            + item()
            + "; "
            + one
            + (dice.oneIn(3) ? "; i.a = " + number() : "")
            + (dice.oneIn(10) ? "; abort 'undone'" : "");
    int n = dice.below(110);
    return "attempt { "
        + (dice.oneIn(2)
            ? "create Item(n = %d, a = %s, b = %s, on = %s, box = %s, up = Item[%d])"
                .formatted(
                    n, number(), number(), dice.of("true", "false", "null", "null"), box, n / 8)
            : dice.oneIn(3) ? "first(Item).on = " + dice.of("true", "null") : some)
        + " }";
  }

  private String bound() {
    String inner = dice.of("e.a", "e.a", "e.b", "e.n", "e.a + 1");
    String outer = dice.of("a", "a", "b", "n", "a - 2");
    String test =
        dice.oneIn(2)
            ? inner + dice.of(" < ", " <= ", " > ", " >= ", " == ") + outer
            : outer + dice.of(" < ", " >= ") + inner;
    return dice.oneIn(8)
        ? "(" + inner + " == null or " + test + ")"
        : dice.oneIn(8) ? "not (" + test + ")" : test;
  }

  private String filter() {
    return switch (dice.below(8)) {
      case 0 -> bound() + " and " + bound();
      case 1 -> dice.of("e.on", "e.on != false", "e.a > 6") + " and " + bound();
      case 2 -> "e.a < a or (e.a == a and e.n <= n)";
      case 3 -> "e.on";
      case 4 -> bound() + " and e.a != n";
      default -> bound();
    };
  }

  private String value(String box) {
    String source =
        dice.of(
            box + "items",
            box + "items",
            box + "picks",
            box + "kept",
            "Item",
            box.isEmpty() ? "Item if e.box == self" : "Item if e.box == box");
    String from = " for e in " + source + " if " + filter();
    return switch (dice.below(13)) {
      case 0, 1 -> dice.of("sum", "min", "max", "avg") + "(" + dice.of("e.a", "e.b") + from + ")";
      case 2 -> "count(e" + from + ")";
      case 3 ->
          dice.of("any", "all")
              + "("
              + dice.of("", "not ")
              + "("
              + filter()
              + ") for e in "
              + source
              + ")";
      case 4 -> "count(e" + from + ") == 0";
      case 5 -> "first(e" + from + dice.of("", " sort by e.a", " sort by e.b desc, e.a") + ")";
      case 6 ->
          "first(e.n for e in "
              + source
              + dice.of(" if e.a <= a sort by e.a desc", " if e.on and e.a > a sort by e.a, e.b")
              + ")";
      case 7 ->
          "["
              + dice.of("e", "e.b")
              + from
              + dice.of("", "", " sort by e.a", " sort by e.a desc limit 3 offset 1")
              + "]";
      case 8 -> "count(distinct(e.b" + from + "))";
      case 9 -> "Item[a] in " + dice.of(box + "picks", box + "items", box + "kept");
      case 10 -> "a in [e.a" + from + "]";
      case 11 -> "last(e" + from + ")";
      default -> "first(e for e in " + source + " if e.a == max(" + box + "items.a))";
    };
  }
}
