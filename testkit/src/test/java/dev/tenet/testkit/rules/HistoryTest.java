package dev.tenet.testkit.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Commit;
import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.Schema;
import dev.tenet.Step;
import dev.tenet.Tenet;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoryTest extends EngineFixture {
  private List<Revision> history(long id, String attribute) {
    return session.read(tx -> tx.history(id, attribute, 1_000));
  }

  private List<String> changes(long id) {
    return history(id, null).stream().map(each -> each.change().toString()).toList();
  }

  @Test
  void aChangeKeepsItsTransactionTimeUserAndRuleAcrossReopenAndApply() {
    open(onDisk(Orders.SCHEMA));
    run(Orders.FIRST_ORDER);
    clock.advance(Duration.ofHours(1));
    Commit commit = session.as("ada").write(tx -> tx.execute("first(Line).quantity = 5"));
    refusal("first(Line).quantity = 20");
    session.dryRun(tx -> tx.execute("first(Line).quantity = 2"));
    ObjectRef line = new ObjectRef("Line", 3, "Line#3");
    List<Revision> expected =
        Stream.of(
                new Step.Change(
                    Step.Change.Kind.ASSIGNED, line, "quantity", 5L, 6L, "Line.inPairs"),
                new Step.Change(Step.Change.Kind.ASSIGNED, line, "quantity", 4L, 5L, null))
            .map(change -> new Revision(commit.sequence(), START.plusSeconds(3600), "ada", change))
            .toList();
    assertThat(history(3, "quantity")).isEqualTo(expected);

    open(onDisk(Orders.SCHEMA));
    session.apply(Schema.parse(Orders.SCHEMA.replace("inPairs", "even")), false);
    open(Tenet.builder(folder.resolve("db")).clock(clock));
    assertThat(history(3, "quantity")).isEqualTo(expected);
    assertThat(changes(1))
        .contains("Customer['Ada'].balance 50 -> 60")
        .endsWith("added Order[1] to Customer['Ada'].orders", "created Customer['Ada']");
  }

  @Test
  void aDeletedObjectKeepsItsNameAndItsHistory() {
    open(builder(Orders.SCHEMA));
    run(Orders.FIRST_ORDER);
    run("delete Order[1]");
    assertThat(changes(1))
        .contains(
            "removed Order[1] from Customer['Ada'].orders",
            "added Order[1] to Customer['Ada'].orders");
    assertThat(changes(3))
        .containsExactly("deleted Line#3", "Line#3.order null -> Order[1]", "created Line#3");
  }

  @Test
  void onlyTheLatestChangesAreKept() {
    open(onDisk(Orders.SCHEMA).history(300, Duration.ofDays(1)));
    run("let c = create Customer(name = 'Ada'); for i in range(0, 1000) { c.limit = i }");
    run("first(Customer).limit = 1000");
    assertThat(changes(1))
        .hasSize(300)
        .startsWith("Customer['Ada'].limit 999 -> 1000")
        .endsWith("Customer['Ada'].limit 700 -> 701");
    run("for i in range(0, 300) { first(Customer).limit = i }");
    open(onDisk(Orders.SCHEMA));
    assertThat(changes(1)).hasSize(300);
  }

  @Test
  void oldChangesAreHiddenAtOnceAndDroppedByTheNextCommit() {
    open(onDisk(Orders.SCHEMA).history(300, Duration.ofDays(1)));
    run("create Customer(name = 'Ada')");
    clock.advance(Duration.ofHours(25));
    assertThat(changes(1)).isEmpty();
    run("first(Customer).limit = 1");
    open(onDisk(Orders.SCHEMA));
    assertThat(changes(1)).containsExactly("Customer['Ada'].limit 100 -> 1");

    open(onDisk(Orders.SCHEMA).history(0, Duration.ofDays(1)));
    run("first(Customer).limit = 2");
    open(onDisk(Orders.SCHEMA));
    assertThat(changes(1)).isEmpty();
  }
}
