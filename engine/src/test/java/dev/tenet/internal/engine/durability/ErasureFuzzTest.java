package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import dev.tenet.Commit;
import dev.tenet.EndedAttempt;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.TaskOffer;
import dev.tenet.Tenet;
import dev.tenet.Transaction;
import dev.tenet.internal.engine.session.Followed;
import dev.tenet.internal.engine.session.LiveSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Spreads patients' values over every kind of holder, in a database that forgets and in a twin that
 * only deletes. The first has a follower. Every text of patient n holds the mark "zq" n "x".
 */
class ErasureFuzzTest extends SessionFixture {
  private static final int PATIENTS = 5;

  private final Followed followed = new Followed();
  private final Map<String, Integer> owners = new LinkedHashMap<>();
  private final Map<Integer, Long> living = new TreeMap<>();
  private final Map<Long, Integer> objects = new HashMap<>();
  private Random random;
  private Session session;
  private Session twin;
  private int serial;

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Scale.of(4, 100));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noByteOfWhatIsForgottenStaysAndAllElseIsAsItWas(long seed) {
    random = new Random(seed);
    session =
        followed.open(Clinic.SCHEMA, Tenet.builder(Clinic.SCHEMA).directory(db()).clock(clock));
    twin = Tenet.builder(Clinic.SCHEMA).clock(clock).open();
    try {
      for (int round = 0; round < 2; round++) {
        while (living.size() < PATIENTS) {
          admit();
        }
        for (int step = 0; step < 60; step++) {
          step();
        }
        eraseSome();
      }
    } finally {
      twin.close();
      session.close();
    }
  }

  private void admit() {
    int n = ++serial;
    both(
        each ->
            living.put(
                n,
                each.writeAndGet(
                    tx ->
                        tx.create(
                                "Patient",
                                Map.of(
                                    "email",
                                    mark(n) + "@example.org",
                                    "name",
                                    mark(n) + " Smith",
                                    "city",
                                    "Hull"))
                            .id())));
  }

  private static String mark(int patient) {
    return "zq" + patient + "x";
  }

  private void step() {
    int n = List.copyOf(living.keySet()).get(random.nextInt(living.size()));
    String text =
        mark(n) + (random.nextInt(8) == 0 ? " it's\n".repeat(200) : "-" + ++serial) + " é";
    List<String> scripts =
        List.of(
            "p.name = t",
            "p.email = t",
            "p.city = 'Leeds'",
            "p.city = 'Hull'",
            "p.address = {street = t}",
            "p.notes += t",
            "p.notes = []",
            "p.answers[t] = t",
            "p.answers = {}",
            "p.fee = 13",
            "p.fee = 7",
            "p.fee = -1",
            "p.name = t; p.fee = -1",
            "p.name = t; abort p.greeting",
            "create Visit(patient = p, number = count(Visit))",
            "for v in p.visits { v.number += 1 }",
            "delete first(p.visits)",
            "create Card(patient = p, number = next('card'))",
            "delete [c for c in Card if c.patient == p]",
            "emit letter(to = p)",
            "emit letter(text = p.greeting)",
            "warn lower(p.name)",
            "warn p",
            "activate p.remind(p.name)",
            "start p.call(p.email)");
    String script = scripts.get(random.nextInt(scripts.size()));
    String key =
        random.nextBoolean()
            ? (random.nextInt(4) == 0 ? mark(n) + " Smith " : "key ") + ++serial
            : null;
    both(
        each ->
            answer(
                each,
                key,
                tx ->
                    tx.execute(
                        script, Map.of("p", tx.byId(living.get(n)).orElseThrow(), "t", text))));
    if (key != null) {
      owners.put(key, n);
    }
    twin.read(
        tx -> {
          Stream.of("Visit", "Card")
              .flatMap(type -> tx.all(type).stream())
              .forEach(object -> objects.putIfAbsent(object.id(), n));
          return tx;
        });
    int chance = random.nextInt(30);
    if (chance < 4) {
      both(each -> answerTasks(each, chance % 2 == 0));
    } else if (chance == 4) {
      ((LiveSession) session).checkpoint();
    } else if (chance == 5) {
      both(each -> each.acknowledge(each.messages()));
    }
  }

  private void answerTasks(Session each, boolean late) {
    for (TaskOffer offer : each.tasks().take(List.of(), 100, Duration.ZERO)) {
      String said = "about " + offer.arguments();
      if (late) {
        each.write(script("for p in Patient { cancel p.call }"));
        each.tasks().complete(offer.token(), said);
      } else {
        each.tasks().fail(offer.token(), said, true);
      }
    }
  }

  private void eraseSome() {
    List<Integer> gone = living.keySet().stream().filter(n -> random.nextBoolean()).toList();
    String[] marks = gone.stream().map(ErasureFuzzTest::mark).toArray(String[]::new);
    List<Long> ids = gone.stream().map(living::remove).toList();
    Arrays.stream(marks).forEach(mark -> assertThat(Clinic.holders(db(), mark)).isNotEmpty());
    String key = "erase " + ++serial;
    both(
        each ->
            each.writeOnce(
                key,
                tx ->
                    tx.execute(
                        "delete ps" + (each == session ? "; forget ps" : ""),
                        Map.of("ps", ids.stream().map(id -> tx.byId(id).orElseThrow()).toList()))));
    followed.compare(session, true);

    both(
        each -> {
          answerTasks(each, false);
          each.write(script("clear Patient.farewell"));
          each.write(tx -> tx.failures().forEach(failure -> tx.discard(failure.id())));
          each.acknowledge(each.messages());
        });
    followed.compare(session, true);
    session.backup(Trees.write(Map.of(), folder.resolve("backup")));
    assertThat(Clinic.holders(folder.resolve("backup"), marks)).isEmpty();
    if (random.nextBoolean()) {
      session.compact();
    } else {
      session = followed.promote(session);
    }
    assertThat(Clinic.holders(db(), marks)).isEmpty();

    ids.forEach(id -> assertThat(Clinic.history(session, id)).isEmpty());
    try (Session copy = Tenet.builder(folder.resolve("backup")).clock(clock).open()) {
      assertThat(allElse(copy)).isEqualTo(allElse(session)).isEqualTo(allElse(twin));
    }
    assertThat(session.verify()).isEmpty();
  }

  private List<Object> allElse(Session each) {
    List<Object> all = new ArrayList<>();
    all.add(
        each.read(
            tx ->
                Stream.of("Patient", "Visit", "Card")
                    .flatMap(type -> tx.all(type).stream())
                    .flatMap(
                        object ->
                            object.attributes().stream()
                                .map(name -> object + "." + name + " = " + object.get(name)))
                    .toList()));
    living.values().forEach(id -> all.add(Clinic.history(each, id)));
    living
        .values()
        .forEach(
            id ->
                all.add(
                    each.read(
                        tx -> tx.attempts(id, 100).stream().map(EndedAttempt::detail).toList())));
    objects.forEach(
        (id, n) ->
            all.add(
                living.containsKey(n)
                    ? Clinic.history(each, id)
                    : Clinic.history(each, id).size()));
    owners.forEach(
        (key, n) -> {
          String answer = answer(each, key, tx -> fail("the request " + key + " ran twice"));
          all.add(living.containsKey(n) ? answer : answer.substring(0, 6));
        });
    return all;
  }

  private static String answer(Session each, String key, Consumer<Transaction> work) {
    try {
      Commit commit = key == null ? each.write(work) : each.writeOnce(key, work);
      return "Commit " + commit.warnings() + commit.fired() + commit.messages();
    } catch (RefusedException refused) {
      return refused.getMessage() + refused.values() + refused.causes();
    }
  }

  private void both(Consumer<Session> work) {
    work.accept(session);
    work.accept(twin);
  }
}
