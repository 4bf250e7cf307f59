package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioTest {
  private Shop shop;

  @BeforeEach
  void makeShop(@TempDir Path folder) {
    shop = new Shop(folder);
  }

  @Test
  void theFieldsOfAMessageAreReadByTheirType() {
    assertPasses(
        """
        - do: |
            tea.tags = ['b', 'a']
            emit all(n = 1.50, code = '007', yes = true, day = today(), time = now(), wait = 90m)
            emit all(item = tea, tags = tea.tags, sizes = [2, 1], place = {city = 'Oslo', zip = 1}, note = tea.note)
            emit all(item = tea)
        - emitted:
            - all: {n: 1.5, code: 007, yes: true, day: 2026-01-01, time: "2026-01-01T01:00:00+01:00", wait: 1h30m}
            - all: {item: tea, tags: [a, b], sizes: [2, 1], place: {city: Oslo}, note: null}
            - all: {item: "Item['tea']"}
        - emitted: []
        """);
  }

  @Test
  void aSetMatchesEvenIfOneMappingFitsTwoOfItsElements() {
    shop.write(
        "next.yaml",
        Shop.SCHEMA.replace("note: string", "note: string, sizes: set<Size>")
            + "structs: {Size: {w: int, h: int}}");
    assertPasses(
        """
        - apply: next.yaml
        - do: tea.sizes = [{w = 1, h = 1}, {w = 1, h = 2}]; emit a(s = tea.sizes); emit a(s = tea.sizes)
        - emitted: [a: {s: [{w: 1}, {h: 1}]}, a: {s: [{w: 1}, {h: 2}]}]
        """);
  }

  @Test
  void namesMessagesAndAnAppliedSchemaOutliveAReopen() {
    shop.write(
        "next.yaml",
        Shop.SCHEMA.replace("note: string", "note: string, price: {type: decimal, default: 2}"));
    assertPasses(
        """
        - do: let n = 3; emit hello()
        - apply: next.yaml
        - reopen: 1h
        - expect: [tea.price * n == 6, "now() == instant('2026-01-01T01:00:00Z')"]
        - emitted: [hello]
        """);
  }

  @Test
  void anImportTakesSeveralFilesForAClassAndCanBeRefused() {
    shop.write("a.csv", "sku,qty\nrice,1\n");
    shop.write("b.csv", "sku\noats\n");
    shop.write("short.csv", "sku,qty\nsalt,-1\n");
    assertPasses(
        """
        - import: {Item: [a.csv, b.csv]}
        - {import: {Item: short.csv}, rejected: Item.inStock}
        - expect: Item.qty == [5, 1, 5]
        """);
  }

  @Test
  void eachRunGetsANewDatabaseAndClock() {
    Scenario scenario =
        shop.scenario(
            """
        - expect: [count(Item) == 1, today().day == 1]
        - do: create Item(sku = 'rice')
        - advance: 1d
        """);
    scenario.run();
    assertThatNoException().isThrownBy(scenario::run);
  }

  @Test
  void aTestCanSupplyHostFunctions() {
    Scenario scenario =
        Scenario.load(
                shop.write(
                    "vat.scenario.yaml",
                    """
        schema:
          schema: vat
          functions: {rate: {returns: int}}
        scenarios:
          - {name: the rate, steps: [expect: rate() == 25]}
        """))
            .get(0);

    assertThatThrownBy(scenario::run)
        .isInstanceOf(ScenarioFailure.class)
        .hasMessageContainingAll("the database does not open", "rate");
    assertThatNoException()
        .isThrownBy(scenario.with(builder -> builder.function("rate", arguments -> 25L))::run);
  }

  @Test
  void theTemporaryDatabaseIsRemovedAlsoAfterAFailure() throws IOException {
    List<Path> before = temporaryDatabases();
    assertThatThrownBy(shop.scenario("- reopen: true\n- expect: false")::run)
        .isInstanceOf(ScenarioFailure.class);
    assertThat(temporaryDatabases()).isSubsetOf(before);
  }

  @Test
  void theNarrationPutsEachEventAtItsOwnTime() {
    List<String> lines = new ArrayList<>();
    shop.scenario(
            """
        - description: The supplier is slow.
          do: activate tea.chase(); warn 'again'
          user: Ada
        - reopen: 1h
        - advance: 3d
        - emitted: [late]
        """)
        .narrate(lines::add);

    assertThat(String.join("\n", lines))
        .isEqualTo(
            """
        the story (times in UTC)
          Thu 2026-01-01 00:00:00  setup    let tea = create Item(sku = 'tea')

          # The supplier is slow.
                                   do       (as Ada) activate tea.chase(); warn 'again'
                                            -> warning: again
                                   reopen   the process stops, and is down for 1h
          Thu 2026-01-01 01:00:00           the process restarts
                                   advance  by 3d
          Sat 2026-01-03 00:00:00           -> Item.chase timed out on Item['tea']
                                            -> Item.chase ran on Item['tea'], in its own transaction
                                            -> message late(sku = 'tea')
          Sun 2026-01-04 01:00:00  emitted  late""");
  }

  @Test
  void theNarrationSaysWhyAStepWasRefused() {
    List<String> lines = new ArrayList<>();
    shop.scenario("- {do: tea.qty = -1, rejected: Item.inStock}").narrate(lines::add);

    assertThat(String.join("\n", lines))
        .containsSubsequence(
            "tea.qty = -1", "-> Refused by Item.inStock", "tea is short", "Nothing was saved.");
  }

  private void assertPasses(String steps) {
    assertThatNoException().isThrownBy(shop.scenario(steps)::run);
  }

  private static List<Path> temporaryDatabases() throws IOException {
    try (Stream<Path> entries = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return entries
          .filter(path -> path.getFileName().toString().startsWith("tenet-scenario-"))
          .toList();
    }
  }
}
