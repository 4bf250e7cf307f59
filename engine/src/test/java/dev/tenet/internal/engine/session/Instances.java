package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Builders;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.verify.Verification;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Two instances of one shared database behind one session, each of whose calls goes to either. It
 * stands in for a leader and its follower, so every simulation that has those also moves the turn.
 */
final class Instances extends Followed {
  private final MemoryServer server = new MemoryServer();
  private final Random random;
  private final List<Session> both = new ArrayList<>();
  private Schema schema;
  private Settings settings;

  Instances(long seed) {
    random = new Random(seed);
  }

  @Override
  public Session open(Schema wanted, Tenet.Builder builder) {
    schema = wanted;
    settings = Builders.settingsOf(builder).on(server.storage());
    return open();
  }

  /** Neither is built for a schema, so that each follows whatever the other applies. */
  private Session open() {
    both.clear();
    LiveSession.open(schema, settings).close();
    both.add(LiveSession.open(null, settings));
    both.add(LiveSession.open(null, settings));
    return (Session)
        Proxy.newProxyInstance(
            Session.class.getClassLoader(),
            new Class<?>[] {Session.class, Insides.StandIn.class},
            (proxy, method, arguments) -> {
              Session either = both.get(random.nextInt(2));
              try {
                return switch (method.getName()) {
                  case "close" -> close();
                  case "real" -> either;
                  case "schema" -> either.read(tx -> either.schema());
                  default -> method.invoke(either, arguments);
                };
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            });
  }

  private Object close() {
    both.forEach(Session::close);
    return null;
  }

  @Override
  public void compare(Session leader, boolean thoroughly) {
    List<Map<String, String>> contents =
        both.stream().map(each -> Insides.reading(each, txn -> contents(txn, thoroughly))).toList();
    if (!contents.get(0).equals(contents.get(1))) {
      assertThat(contents.get(1))
          .as("what the other instance holds")
          .containsExactlyInAnyOrderEntriesOf(contents.get(0));
    }
    for (Session each : both) {
      assertThat(each.cluster().orElseThrow().reloads()).as("reloads").isZero();
      if (thoroughly) {
        assertThat(Insides.reading(each, Verification::differences))
            .as("an instance's self-check")
            .isEmpty();
      }
    }
  }

  /** Restarts both, from a snapshot or from the log. */
  @Override
  public Session promote(Session leader) {
    schema = leader.schema();
    if (random.nextBoolean()) {
      ((LiveSession) both.get(0)).checkpoint();
    }
    leader.close();
    return open();
  }
}
