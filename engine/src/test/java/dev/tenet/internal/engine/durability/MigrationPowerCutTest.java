package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.AppliedVersion;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.LiveSession;
import dev.tenet.internal.engine.session.OnDisk;
import dev.tenet.internal.persistence.base.StoreSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Cuts the power before each operation of the disk while a database rises through its versions, in
 * place and by copying.
 */
class MigrationPowerCutTest {
  private static final int ITEMS = 60;
  private static final String ITEM =
      """
      version: %d
      previous: %d.yaml
      migrate: %s
      classes:
        Item:
          key: n
          attributes: {n: int, %s}
          triggers: {due: {within: 1d, when: n < 0, timeout: emit late()}}
      """;
  private static final List<String> VERSIONS =
      List.of(
          ITEM.replace("previous: %d.yaml", "# %d").formatted(1, 0, "{}", "price: string"),
          ITEM.formatted(
              2, 1, "{do: 'Item[1].extra += 1'}", "price: string, extra: {type: int, default: 5}"),
          ITEM.formatted(
              3,
              2,
              "{set: {Item.price: int(before.price) + before.extra}, drop: [Item.extra]}",
              "price: int"),
          ITEM.formatted(
              4,
              3,
              "{do: 'for i in Item { i.price += i.fee }'}",
              "fee: {type: int, default: 2}, price: int"));
  private static final List<String> TOTALS =
      List.of(
          "sum(int(i.price) for i in Item)",
          "sum(int(i.price) + i.extra for i in Item)",
          "sum(Item.price)",
          "sum(Item.price)");
  private static final long BASE = ITEMS * (ITEMS - 1) / 2;
  private static final List<Long> EXPECTED =
      List.of(BASE, BASE + 5 * ITEMS + 1, BASE + 5 * ITEMS + 1, BASE + 7 * ITEMS + 1);

  private record Cut(Map<String, byte[]> files, int least, int most) {}

  @TempDir Path folder;
  private final List<Schema> schemas = new ArrayList<>();
  private volatile int acknowledged;
  private volatile int asked;

  @Test
  void whatIsLeftIsOneWholeVersionAndGoesOnToTheLast() throws IOException {
    for (String text : VERSIONS) {
      schemas.add(
          Schema.load(Files.writeString(folder.resolve(schemas.size() + 1 + ".yaml"), text)));
    }
    Set<Long> found = new TreeSet<>();
    int audited = 0;
    for (long seed = 0; seed < Scale.of(2, 80); seed++) {
      for (Cut cut : cuts(seed, seed % 2 == 0 ? List.of(2, 4) : List.of(3, 4))) {
        found.add(audit(cut, seed));
        audited++;
      }
    }
    assertThat(found).containsExactly(1L, 2L, 3L, 4L);
    Scale.report(audited + " power cuts in migrations");
  }

  private List<Cut> cuts(long seed, List<Integer> targets) throws IOException {
    Path base = Trees.write(Map.of(), folder.resolve("live"));
    VolatileDisk disk = new VolatileDisk(base, file -> false);
    HookedDisk hooked = new HookedDisk(disk);
    Random tearing = new Random(seed);
    List<Cut> cuts = new CopyOnWriteArrayList<>();
    StoreSettings settings =
        new StoreSettings(hooked, seed % 4 < 2 ? 1500 : 1 << 20, 1 << 20, 4 << 10);
    try (LiveSession session =
        OnDisk.open(schemas.get(0), base.resolve("db"), new HandClock(), settings, List.of())) {
      session.write(
          tx ->
              tx.execute(
                  "for n in range(0, "
                      + ITEMS
                      + ") { activate (create Item(n = n, price = text(n))).due() }"));
      acknowledged = 1;
      asked = 1;
      hooked.hook =
          (operation, file) -> {
            int least = acknowledged;
            cuts.add(new Cut(disk.afterPowerCut(tearing), least, asked));
          };
      for (int target : targets) {
        asked = target;
        session.apply(schemas.get(target - 1), false);
        acknowledged = target;
      }
    }
    return cuts;
  }

  private long audit(Cut cut, long seed) {
    Path db = Trees.write(cut.files(), folder.resolve("cut")).resolve("db");
    try (Session session = Tenet.builder(db).clock(new HandClock()).open()) {
      int version = (int) session.schema().version();
      assertThat(version)
          .as("the version, with seed " + seed)
          .isBetween(cut.least(), Math.max(cut.most(), cut.least()));
      assertThat(SessionFixture.query(session, TOTALS.get(version - 1)))
          .isEqualTo(EXPECTED.get(version - 1));
      session.apply(schemas.get(3), false);
      assertThat(SessionFixture.query(session, "[sum(Item.price), count(activations())]"))
          .isEqualTo(List.of(EXPECTED.get(3), (long) ITEMS));
      assertThat(session.versions()).map(AppliedVersion::version).containsExactly(1L, 2L, 3L, 4L);
      assertThat(session.verify()).isEmpty();
      return version;
    }
  }
}
