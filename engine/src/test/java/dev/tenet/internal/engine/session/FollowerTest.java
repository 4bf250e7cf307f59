package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Message;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the simulation does not generate. */
class FollowerTest {
  private static final String TEXT =
      """
      schema: depots
      classes:
        Depot: {key: town, attributes: {town: string, vans: {type: set<Van>, inverse: depot}}, derived: {fleet: count(vans)}}
        Van:
          attributes: {depot: Depot, plates: list<string>}
          rules:
            farewell: {on: deleting, run: separate, status: suspended, do: "emit gone(town = depot.town, plates = plates)"}
      """;

  private final Followed followed = new Followed();

  @Test
  void aPromotedFollowerRunsWaitingActionsOnTheLastValuesOfDeletedObjects() {
    Schema schema = Schema.parse(TEXT);
    Session leader = followed.open(schema, Tenet.builder(schema));
    for (String script :
        List.of(
            "create Van(depot = create Depot(town = 'Hull'), plates = ['A'])",
            "first(Van).plates += 'B'; delete first(Van)",
            "Depot['Hull'].town = 'York'; delete Depot['York']")) {
      leader.write(tx -> tx.execute(script));
      followed.compare(leader, true);
    }
    try (Session promoted = followed.promote(leader)) {
      assertThat(promoted.messages()).isEmpty();
      promoted.write(tx -> tx.execute("clear Van.farewell"));
      assertThat(promoted.messages())
          .singleElement()
          .extracting(Message::fields)
          .isEqualTo(Map.of("town", "York", "plates", List.of("A", "B")));
      followed.compare(promoted, true);
    }
  }

  @Test
  void anObjectThatChangesClassAndIsDeletedLeavesTheLastValuesOfItsNewClass() {
    Schema schema =
        Schema.parse(
            """
     classes:
       Car: {attributes: {seats: int}}
       Wreck:
         attributes: {kilos: int}
         rules: {farewell: {on: deleting, run: separate, status: suspended, do: emit gone(kilos = kilos)}}
     """);
    Session leader = followed.open(schema, Tenet.builder(schema));
    leader.write(tx -> tx.execute("create Car(seats = 4)"));
    leader.write(tx -> tx.execute("become first(Car) as Wreck(kilos = 900); delete first(Wreck)"));
    followed.compare(leader, true);
    try (Session promoted = followed.promote(leader)) {
      promoted.write(tx -> tx.execute("clear Wreck.farewell"));
      assertThat(promoted.messages())
          .singleElement()
          .extracting(Message::fields)
          .isEqualTo(Map.of("kilos", 900L));
    }
  }

  @Test
  void newTextForTheSameDeclarationsKeepsTheFollowersObjects(@TempDir Path folder) {
    Schema schema = Schema.parse(TEXT);
    try (Session first = followed.open(schema, Tenet.builder(schema).directory(folder))) {
      first.write(tx -> tx.execute("create Depot(town = 'Hull')"));
    }
    Schema commented = Schema.parse("# Vans and where they live.\n" + TEXT);
    try (Session promoted =
        followed.promote(followed.open(commented, Tenet.builder(commented).directory(folder)))) {
      assertThat(promoted.<Object>read(tx -> tx.query("Depot.town"))).isEqualTo(List.of("Hull"));
      assertThat(promoted.schema().catalog().get(0).location().line())
          .isEqualTo(commented.catalog().get(0).location().line());
    }
  }
}
