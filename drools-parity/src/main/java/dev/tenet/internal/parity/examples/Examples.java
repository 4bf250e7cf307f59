package dev.tenet.internal.parity.examples;

import static dev.tenet.internal.parity.examples.Instances.call;

import dev.tenet.internal.parity.Facts;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The examples that are compared, and the transactions of the small ones. */
final class Examples {
  static final List<Example> ALL =
      List.of(
          new Example("fire", "examples.fire", "simple", Examples::fire),
          new Example("fire-logical", "examples.fire", "logical", Examples::fire),
          new Example("politician", "examples.honestpolitician", "", Examples::politicians),
          new Example("buspass-good", "examples.buspass", "good", Examples::busPass),
          new Example("buspass-bad", "examples.buspass", "bad", Examples::busPass),
          new Example("birdsfly", "examples.birdsfly", "", Examples::birds),
          new Example("circular", "examples.circularTms", "", in -> comesAndGoes("A")),
          new Example("state-salience", "examples.state", "salience", Examples::states),
          new Example("state-groups", "examples.state", "agendagroup", Examples::states),
          new Example(
              "fibonacci",
              "examples.fibonacci",
              "",
              in -> List.of(insert(in.make("FibonacciExample$Fibonacci", 50)))),
          new Example("golf", "examples.golfing", "", Examples::golfers),
          new Example("shopping", "examples.shopping", "", Examples::shopping),
          new Example("cashflow", "examples.cashflow", "", Examples::cashFlow),
          new Example(
              "banking-numbers",
              "examples.banking",
              "Example3.drl",
              in -> List.of(insert(8, 2, 7, 2, 4))),
          new Example("banking-accounts", "examples.banking", "Example6.drl", Examples::accounts),
          new Example("backward", "examples.backwardchaining", "", Examples::house),
          new Example("declare", "examples.traits", "noTraits.drl", in -> List.of(insert())),
          new Example("sudoku", "examples.sudoku", "", Map.of("explain", false), SudokuGrid::play),
          new Example("waltz", "benchmark.waltz", "", Map.of("time", 0L), WaltzDrawing::label));

  private Examples() {}

  static Consumer<Facts> insert(Object... instances) {
    return facts -> Stream.of(instances).forEach(facts::insert);
  }

  private static List<Consumer<Facts>> comesAndGoes(Object fact) {
    return List.of(insert(fact), facts -> facts.delete(fact));
  }

  private static List<Consumer<Facts>> fire(Instances in) {
    List<Object> rooms = Stream.of("hall", "attic", "shed").map(n -> in.make("Room", n)).toList();
    Object[] sprinklers = rooms.stream().map(room -> in.make("Sprinkler", room)).toArray();
    Object first = in.make("Fire", rooms.get(0));
    Object second = in.make("Fire", rooms.get(2));
    return List.of(
        insert(rooms.toArray()).andThen(insert(sprinklers)),
        insert(first, second),
        facts -> facts.delete(first),
        facts -> facts.delete(second));
  }

  private static List<Consumer<Facts>> politicians(Instances in) {
    return List.of(
        insert(Stream.of("Ann", "Bo", "Cy").map(n -> in.make("Politician", n, true)).toArray()),
        insert(in.make("Politician", "Di", true)));
  }

  private static List<Consumer<Facts>> busPass(Instances in) {
    Object child = in.make("Person", "Ann", 15);
    return List.of(
        insert(child, in.make("Person", "Bo", 40)),
        facts -> {
          call(child, "setAge", 16);
          facts.update(child);
        },
        facts -> facts.delete(child));
  }

  /** Both engines have simple truth maintenance here, and not the example's defeasible kind. */
  private static List<Consumer<Facts>> birds(Instances in) {
    Object dove = in.make("Bird", "Coo", "Dove");
    Object penguin = in.make("Bird", "Flip", "Penguin");
    Object wing = in.make("Broken", dove, "wing");
    return List.of(
        insert(dove, penguin),
        insert(wing, in.make("Rocket", penguin)),
        facts -> facts.delete(wing),
        facts -> facts.delete(penguin));
  }

  private static List<Consumer<Facts>> states(Instances in) {
    return List.of(insert(Stream.of("A", "B", "C", "D").map(n -> in.make("State", n)).toArray()));
  }

  private static List<Consumer<Facts>> golfers(Instances in) {
    List<Object> golfers = new ArrayList<>();
    for (int position = 1; position <= 4; position++) {
      for (String colour : List.of("blue", "orange", "plaid", "red")) {
        for (String name : List.of("Bob", "Fred", "Joe", "Tom")) {
          golfers.add(in.make("GolfingExample$Golfer", name, colour, position));
        }
      }
    }
    return List.of(insert(golfers.toArray()));
  }

  private static List<Consumer<Facts>> shopping(Instances in) {
    Object customer = in.make("ShoppingExample$Customer", "Ann", 0);
    Object coat = in.make("ShoppingExample$Product", "coat", 80f);
    Object scarf = in.make("ShoppingExample$Product", "scarf", 35f);
    Object returned = in.make("ShoppingExample$Purchase", customer, scarf);
    return List.of(
        insert(customer, coat, scarf, in.make("ShoppingExample$Purchase", customer, coat)),
        insert(returned),
        facts -> facts.delete(returned));
  }

  private static List<Consumer<Facts>> cashFlow(Instances in) {
    Object period = in.make("AccountPeriod", day(0), day(30));
    List<Object> all = new ArrayList<>(List.of(period, in.make("Account", 1, 0)));
    for (int i = 0; i < 6; i++) {
      Object type = in.constant("CashFlowType", i % 3 == 1 ? "DEBIT" : "CREDIT");
      all.add(in.make("CashFlow", day(11 * i), 40 + 15 * i, type, 1));
    }
    return List.of(
        insert(all.toArray()),
        facts -> {
          call(period, "setStart", day(31));
          call(period, "setEnd", day(60));
          facts.update(period);
        });
  }

  private static List<Consumer<Facts>> accounts(Instances in) {
    List<Object> accounts = List.of(in.make("Account", 1L), in.make("Account", 2L));
    List<Object> flows = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Object type = in.constant("TypedCashflow", i % 3 == 2 ? "DEBIT" : "CREDIT");
      flows.add(in.make("AllocatedCashflow", accounts.get(i % 2), day(i * 5 % 8), type, 50.0 * i));
    }
    return List.of(insert(flows.toArray()));
  }

  /** The rules ask about these very names, each after the text "go" and its number. */
  private static List<Consumer<Facts>> house(Instances in) {
    Object desk = in.make("Location", "Desk", "Office");
    return List.of(
        insert(
            in.make("Location", "Office", "House"),
            desk,
            in.make("Location", "Drawer", "Desk"),
            in.make("Location", "Lamp", "Office"),
            "go1"),
        insert("go2", "go3"),
        insert(in.make("Location", "Key", "Drawer")),
        insert("go4", "go5"),
        facts -> facts.delete(desk),
        insert(in.make("Location", "Desk", "House")));
  }

  private static Date day(int number) {
    return Date.from(Instant.parse("2026-01-01T00:00:00Z").plusSeconds(86_400L * number));
  }
}
