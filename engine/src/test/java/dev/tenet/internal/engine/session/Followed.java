package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Builders;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.session.verify.Verification;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Row;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.work.Table;
import dev.tenet.internal.engine.state.work.WorkTables;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.persistence.Batch;
import dev.tenet.internal.persistence.ChangeSet;
import dev.tenet.internal.persistence.Contents;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Opens sessions whose every commit goes to a {@link Follower}, which it can compare and promote.
 */
public class Followed {
  private final List<ChangeSet> commits = new ArrayList<>();
  private final Store memory = Storage.inMemory().open();
  private Settings settings;
  private Follower follower;
  private int applied;

  /**
   * Whether the follower gets the net effect of a few transactions at once, as a standby on Kafka
   * does.
   */
  private boolean merges;

  private int comparisons;

  /** For planting faults: what the follower is given in place of each commit. */
  public UnaryOperator<List<ChangeSet>> tamper = pending -> pending;

  /** For half of the seeds that have a follower, that is a second instance which writes too. */
  public static Followed forSeed(long seed) {
    Followed followed = seed % 4 >= 2 ? new Instances(seed) : new Followed();
    followed.merges = seed % 8 == 4;
    return followed;
  }

  public Session open(Schema schema, Tenet.Builder builder) {
    Settings own = Builders.settingsOf(builder);
    settings = own.on(tapped(own.storage()));
    follower = follower == null ? new Follower(schema, settings) : follower;
    return LiveSession.open(schema, settings);
  }

  /** Throws unless the follower holds just what the leader does. */
  public void compare(Session leader, boolean thoroughly) {
    if (merges && ++comparisons % 5 != 0 && !thoroughly) {
      return;
    }
    catchUp();
    Map<String, String> expected = Insides.reading(leader, txn -> contents(txn, thoroughly));
    Map<String, String> actual = follower.read(txn -> contents(txn, thoroughly));
    if (!expected.equals(actual)) {
      assertThat(actual).as("what the follower holds").containsExactlyInAnyOrderEntriesOf(expected);
    }
    if (thoroughly) {
      assertThat(follower.read(Verification::differences))
          .as("the follower's self-check")
          .isEmpty();
    }
  }

  /** Closes the leader. The follower takes over, and a new one starts from the first commit. */
  public Session promote(Session leader) {
    leader.close();
    catchUp();
    Session promoted = follower.promote();
    follower = new Follower(promoted.schema(), settings);
    applied = 0;
    return promoted;
  }

  private void catchUp() {
    List<ChangeSet> pending = tamper.apply(commits.subList(applied, commits.size()));
    (merges && pending.stream().noneMatch(Follower::changesSchema)
            ? List.of(merged(pending))
            : pending)
        .forEach(follower::apply);
    applied = commits.size();
  }

  private static ChangeSet merged(List<ChangeSet> commits) {
    Batch all = new Batch();
    for (ChangeSet commit : commits) {
      commit.forEachDeletion(all::delete);
      commit.forEachPut(all::put);
    }
    return all.build();
  }

  /** Every value, derived ones too, and every row, in their stored encoding. */
  static Map<String, String> contents(Txn txn, boolean withHistory) {
    Map<String, String> contents = new HashMap<>();
    WorkTables work = txn.work();
    for (Instance object :
        Stream.concat(Stream.of(txn.objects().root()), txn.objects().all().stream()).toList()) {
      for (Field field : object.shape().stored()) {
        // An empty collection has several forms.
        Object value =
            object.get(field) instanceof Collection<?> items
                ? new ArrayList<>(items)
                : object.get(field);
        contents.put(
            object.id() + "." + field.index() + field,
            value instanceof KeptError ? "an error" : hex(new Output().value(value)));
      }
    }
    for (Instance gone : work.mentions().objects()) {
      contents.put(
          "mentioned " + gone.id(),
          hex(new Output().value(gone.exists()).value(gone.declaredValues())));
    }
    work.tables().forEach(table -> addRows(table, contents));
    contents.put("next due", work.nextTimer() + " " + (work.jobs().firstReady() != null));
    contents.put(
        "DRL violations",
        txn.drl().violations(null, true).stream()
            .map(found -> found.rule() + found.object())
            .toList()
            .toString());
    if (withHistory) {
      work.revisions()
          .forEach((id, record) -> contents.put("history " + id, HexFormat.of().formatHex(record)));
    }
    return contents;
  }

  private static <R extends Row> void addRows(Table<R> table, Map<String, String> contents) {
    for (R row : table.all()) {
      Output out = new Output();
      if (table.write(row, out)) {
        contents.put(table.space() + " " + row.id(), hex(out));
      }
    }
  }

  private static String hex(Output out) {
    return HexFormat.of().formatHex(out.toBytes());
  }

  private Storage tapped(Storage inner) {
    return new Storage() {
      @Override
      public Guarantees guarantees() {
        return new Guarantees(true, inner.guarantees().waitsForDurability());
      }

      @Override
      public boolean exists() {
        return !commits.isEmpty();
      }

      @Override
      public void restore(Contents contents) {
        inner.restore(contents);
      }

      @Override
      public Store open() {
        Store store = inner.guarantees().keepsRecords() ? inner.open() : memory;
        return (Store)
            Proxy.newProxyInstance(
                Store.class.getClassLoader(),
                new Class<?>[] {Store.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("append")) {
                    commits.add((ChangeSet) arguments[0]);
                  }
                  try {
                    return method.invoke(store, arguments);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                });
      }
    };
  }
}
