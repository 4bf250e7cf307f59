package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tenet.Commit;
import dev.tenet.ObjectRef;
import dev.tenet.Partitions;
import dev.tenet.Place;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.kafka.KafkaDatabase;
import dev.tenet.testkit.VirtualClock;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes in this JVM, on a real broker. */
class PartitionsTest extends OnKafka {
  private static final List<String> ACCOUNTS = List.of("ada", "bob", "cy", "dee", "eve", "flo");

  private static void open(Partitions node) {
    ACCOUNTS.stream()
        .map(account -> node.send(account, deposit(account, 100)))
        .toList()
        .forEach(CompletableFuture::join);
  }

  private static void awaitSettled(Partitions node) {
    await(
        "all transfers have settled",
        () -> total(node, "count(t for t in Transfer if t.state == 'sent')") == 0);
  }

  @Test
  void moneyAddsUpWhileNodesJoinAndLeaveAndABackupIsOneCut(@TempDir Path folder) {
    KafkaDatabase.of(url()).create(4);
    Partitions client = join(Tenet.builder(TRANSFERS), "&maxPartitions=0");
    Partitions first = join();
    open(client);
    assertThat(ACCOUNTS.stream().map(client::partitionOf).distinct().count()).isGreaterThan(2);
    AtomicBoolean over = new AtomicBoolean();
    AtomicLong paid = new AtomicLong();
    CompletableFuture<Long> load =
        inBackground(
            () -> {
              Random random = new Random(1);
              for (int i = 0; !over.get(); i++) {
                String payer = ACCOUNTS.get(random.nextInt(6));
                Throwable refusal =
                    catchThrowable(
                        client.send(
                                payer,
                                pay(
                                    payer,
                                    "t" + i,
                                    ACCOUNTS.get(random.nextInt(6)),
                                    1 + random.nextInt(30)))
                            ::join);
                assertThat(refusal == null || refusal.getCause() instanceof RefusedException)
                    .as("%s", refusal)
                    .isTrue();
                paid.addAndGet(refusal == null ? 1 : 0);
              }
              return paid.get();
            });

    Partitions second = join();
    await(
        "they share evenly",
        () ->
            Stream.of(first, second)
                .allMatch(
                    node ->
                        count(node, Partitions.Role.OWNER) == 2
                            && count(node, Partitions.Role.STANDBY) == 2));
    assertThat(KafkaDatabase.of(url()).backup(folder.resolve("backup"))).hasSize(4);
    first.close();
    long before = paid.get();
    await(
        "writes go on",
        () ->
            load.isDone()
                || (paid.get() > before + 20 && count(second, Partitions.Role.OWNER) == 4));
    over.set(true);
    load.join();
    awaitSettled(client);

    assertThat(total(client, "count(Transfer)")).isEqualTo(paid.get());
    assertThat(total(client, "sum(Account.balance)")).isEqualTo(600);
    await("each has been reported", () -> records(broker(), name + ".out").size() >= paid.get());
    assertThat(records(broker(), name + ".out"))
        .hasSize((int) paid.get())
        .allMatch(
            record ->
                record.key().equals("settled") && record.value().contains("\"state\":\"paid\""));
    assertThat(count(client, Partitions.Role.NONE)).isEqualTo(4);

    KafkaDatabase.of(url(name + "copy")).restore(folder.resolve("backup"));
    Partitions copy = closedAtEnd(Tenet.builder(Place.of(url(name + "copy"))).openPartitions());
    awaitSettled(copy);
    assertThat(total(copy, "sum(Account.balance)")).isEqualTo(600);
    assertThat(total(copy, "count(Credit)"))
        .isPositive()
        .isEqualTo(total(copy, "count(t for t in Transfer if t.state == 'paid')"));
    assertThat(records(broker(), name + "copy.dead"))
        .as("no command came twice, or before its transfer")
        .allMatch(letter -> header(letter, "tenet-rule").equals("Account.covered"));
  }

  @Test
  void aRecordThatIsRefusedOrMalformedBecomesADeadLetterAndHoldsUpNothing() {
    KafkaDatabase.of(url()).create(2);
    Partitions node = join();
    String start = "{\"class\": \"Account\", \"key\": \"ada\", ";
    String good =
        start + "\"create\": true, \"method\": \"deposit\", \"arguments\": {\"amount\": 0.10}}";
    Map<String, String> bad = new LinkedHashMap<>();
    bad.put("Account['ada'].balance = 1000", "it is not JSON at line 1");
    bad.put(null, "a command is a JSON object");
    bad.put("[".repeat(100_000), "it is not JSON");
    bad.put(good + good, "it is not JSON");
    bad.put(good.replace("0.10", "-1"), "amount > 0");
    bad.put(good.replace("0.10", "1e999999999"), "out of range");
    bad.put(good.replace("0.10", "9".repeat(30)), "");
    bad.put(
        good.replace("0.10", "\"1; delete self\""),
        "the argument 'amount' is not of the type decimal");
    bad.put(good.replace("amount", "sum"), "Account.deposit has no parameter 'sum'");
    bad.put(good.replace("deposit", "balance"), "Account has no method 'balance'");
    bad.put(good.replace("\"create\"", "\"statements\""), "a command has no field 'statements'");
    bad.put(good.replace("\"ada\"", "[\"ada\", null]"), "the key of Account is name");
    bad.put(good.replace("Account", "$schema"), "there is no class");
    bad.put(start + "\"method\": \"deposit\"}", "needs the argument 'amount'");
    bad.put(
        start.replace("ada", "bob") + "\"method\": \"deposit\"}",
        "there is no Account with the key [bob]");
    bad.put(
        "{\"class\": \"Credit\", \"key\": [\"ada\", \"t\"], \"create\": true, \"method\": \"answer\"}",
        "private");
    try (Producer<String, String> producer = producer(broker())) {
      bad.keySet()
          .forEach(
              value ->
                  Stream.of(good, value)
                      .forEach(
                          each -> {
                            var unused =
                                producer.send(new ProducerRecord<>(name + ".in", "ada", each));
                          }));
      var unusedWithoutKey =
          producer.send(
              new ProducerRecord<>(name + ".in", 1 - node.partitionOf("ada"), null, good));
      var unusedMisplaced =
          producer.send(
              new ProducerRecord<>(name + ".in", 1 - node.partitionOf("ada"), "ada", good));
    }

    Object expected = new BigDecimal("0.10").multiply(BigDecimal.valueOf(bad.size() + 1));
    await(
        "all are through",
        () ->
            records(broker(), name + ".dead").size() > bad.size()
                && expected.equals(node.query("ada", "Account[n].balance", Map.of("n", "ada"))));

    List<ConsumerRecord<String, String>> letters = records(broker(), name + ".dead");
    assertThat(letters)
        .hasSize(bad.size() + 1)
        .allSatisfy(
            letter -> {
              assertThat(header(letter, "tenet-reason"))
                  .contains(letter.key() == null ? "has no key" : bad.get(letter.value()));
              assertThat(header(letter, "tenet-origin")).startsWith(name + ".in/");
            });
    assertThat(letters)
        .extracting(letter -> header(letter, "tenet-rule"))
        .contains("malformed", "Account.deposit.requires");
    assertThat(total(node, "count(Credit)")).isZero();
  }

  private static String header(ConsumerRecord<String, String> record, String header) {
    return new String(record.headers().lastHeader(header).value(), StandardCharsets.UTF_8);
  }

  @Test
  void noValueOrThrowableHoldsUpAPartitionAndALackOfMemoryIsTriedAgain() {
    KafkaDatabase.of(url()).create(1);
    Schema schema =
        Schema.parse(
            """
    schema: odd
    functions: {host: {params: {n: int}, returns: int}}
    classes:
      Thing:
        key: n
        attributes: {n: int, got: int}
        methods:
          tell: {params: {amount: decimal, text: string}, do: "emit told(amount = amount * amount, text = text + text); emit command(n = n)"}
          ask: {do: got = host(n)}
    """);
    AtomicInteger shortages = new AtomicInteger(1);
    Partitions node =
        join(
            Tenet.builder(schema)
                .function(
                    "host",
                    arguments -> {
                      if (arguments.get(0).equals(1L)) {
                        throw new AssertionError("not implemented");
                      }
                      if (shortages.getAndDecrement() > 0) {
                        throw new OutOfMemoryError();
                      }
                      return 7;
                    }),
            "&request.timeout.ms=30000");

    try (Producer<String, String> producer = producer(broker())) {
      var unused =
          producer.send(
              new ProducerRecord<>(
                  name + ".in",
                  "k",
                  "{\"class\": \"Thing\", \"key\": 1, \"create\": true, \"method\": \"tell\", \"arguments\": {\"amount\": 1e-10000, \"text\": \"\"}}"));
    }
    node.send(
            "k",
            Partitions.Command.of(
                    "Thing", 1, "tell", Map.of("amount", 1, "text", "x".repeat(5_000_000)))
                .creating())
        .join();
    assertThatThrownBy(node.send("k", Partitions.Command.of("Thing", 1, "ask", Map.of()))::join)
        .cause()
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("not implemented");
    node.send("k", Partitions.Command.of("Thing", 2, "ask", Map.of()).creating()).join();

    assertThat(node.query("k", "Thing[2].got", Map.of())).isEqualTo(7L);
    assertThat(records(broker(), name + ".out"))
        .singleElement()
        .satisfies(record -> assertThat(record.value()).contains("0." + "0".repeat(19_999) + "1,"));
    assertThat(records(broker(), name + ".dead"))
        .extracting(
            letter ->
                header(letter, "tenet-reason")
                    .replaceFirst(".*(partitionKey|more than|not implemented).*", "$1"))
        .containsExactlyInAnyOrder("partitionKey", "partitionKey", "more than", "not implemented");
    assertThat(node.status().takeovers()).isEqualTo(1);
  }

  @Test
  void aNodeThatHasNoCopyDoesNotWaitForADeadOwnersTransaction() {
    KafkaDatabase.of(url()).create(1);
    try (Partitions first = join()) {
      first.send("ada", deposit("ada", 1)).join();
    }
    Producer<String, String> dead =
        new KafkaProducer<>(
            Map.of(
                "bootstrap.servers",
                broker().addresses(),
                "transactional.id",
                "tenet." + name + ".0",
                "transaction.timeout.ms",
                900_000),
            new StringSerializer(),
            new StringSerializer());
    closedAtEnd(() -> dead.close(Duration.ZERO));
    dead.initTransactions();
    dead.beginTransaction();
    var unused = dead.send(new ProducerRecord<>(name + ".state", "half", "a frame"));
    dead.flush();

    assertThat(join().query("ada", "Account['ada'].balance", Map.of())).isEqualTo(BigDecimal.ONE);
  }

  @Test
  void aTimeoutIsCompensatedAndAVisitorCanBorrowAPartition() {
    KafkaDatabase database = KafkaDatabase.of(url());
    database.create(2);
    VirtualClock clock = new VirtualClock(Instant.parse("2026-01-01T00:00:00Z"));
    Partitions node = join(Tenet.builder(TRANSFERS).clock(clock), "");
    open(node);
    node.send("ada", pay("ada", "t", "nobody", 30)).join();
    assertThat(node.query("ada", "{who = Account['ada'], has = Account['ada'].balance}", Map.of()))
        .asInstanceOf(InstanceOfAssertFactories.MAP)
        .containsEntry("has", new BigDecimal(70))
        .extractingByKey("who")
        .isInstanceOf(ObjectRef.class);
    assertThatThrownBy(() -> node.query("ada", "nothing", Map.of()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("nothing");
    assertThatThrownBy(node.send("ada", pay("ada", "u", "bob", 71))::join)
        .cause()
        .isInstanceOf(RefusedException.class)
        .hasMessageContaining("ada would be 1 short");

    CompletableFuture<Commit> meanwhile;
    try (Session borrowed =
        Tenet.builder(database.partition(node.partitionOf("ada"))).clock(clock).open()) {
      meanwhile = node.send("ada", deposit("ada", 1));
      assertThatThrownBy(() -> borrowed.acknowledge(List.of()))
          .hasMessageContaining("output topic");
      run(borrowed, "Account['ada'].balance += 70");
    }
    meanwhile.join();
    await("it owns both again", () -> count(node, Partitions.Role.OWNER) == 2);
    clock.advance(Duration.ofSeconds(5));
    awaitSettled(node);

    assertThat(
            node.query(
                "ada",
                "[Account['ada'].balance == 171, Transfer['t'].state == 'refunded', Transfer['t'].recalls == 1]",
                Map.of()))
        .isEqualTo(List.of(true, true, true));
  }

  @Test
  void aNodeRaisesItsPartitionsToItsVersionAndReportsOneThatRefuses() throws IOException {
    KafkaDatabase.of(url()).create(2);
    Partitions old = join();
    old.send("ada", deposit("ada", 500)).join();
    Schema capped =
        Schema.parse(
            Files.readString(SAMPLE)
                .replace("version: 1", "version: 2")
                .replace("      covered:", "      capped: balance < 200\n      covered:"));
    Partitions next = join(Tenet.builder(capped), "");
    await("it has one", () -> count(next, Partitions.Role.OWNER) == 1);
    old.close();
    await("it has both", () -> count(next, Partitions.Role.OWNER) == 2);

    int refusing = next.partitionOf("ada");
    assertThat(next.status().partitions().get(refusing))
        .satisfies(
            partition ->
                assertThat(partition.trouble()).contains("refused version 2", "Account.capped"));
    assertThat(List.of(refusing, 1 - refusing))
        .extracting(p -> next.status().partitions().get(p).version())
        .containsExactly(1L, 2L);
    next.send("ada", deposit("ada", 1)).join();

    Partitions unfit =
        join(
            Tenet.builder(
                Schema.parse(
                    "{schema: transfers, version: 1, classes: {Gone: {attributes: {n: int}}}}")),
            "");
    await(
        "it has found out",
        () -> String.valueOf(unfit.status().trouble()).contains("removes Gone"));
    assertThatThrownBy(() -> unfit.query("ada", "1", Map.of()))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("removes Gone");
  }

  @Test
  void theClientsSettingsPassThroughAndTheirPasswordsStayOut(@TempDir Path folder)
      throws IOException {
    String settings =
        "security.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required username=\"ada\" password=\"s3cret\";\n";
    String start = "kafka://127.0.0.1:" + saslPort() + "/" + name + "?config=";
    String right = start + Files.writeString(folder.resolve("right"), settings);
    KafkaDatabase.of(right).create(1);
    closedAtEnd(Tenet.builder(TRANSFERS).place(Place.of(right)).openPartitions())
        .send("ada", deposit("ada", 1))
        .join();

    Map.of(
            start + Files.writeString(folder.resolve("wrong"), settings.replace("ada", "bob")),
            "Authentication failed",
            start + Files.writeString(folder.resolve("garbled"), settings.replace("password=", "")),
            "Cannot use kafka://",
            start + folder.resolve("missing"),
            "there is no such file",
            right + "&password=s3cret",
            "unknown parameter 'password'",
            right + "&standbys=many",
            "'standbys' in the Kafka URL must be from 0 to 8",
            "kafka://ada:s3cret@127.0.0.1:1/db",
            "write kafka://HOST:PORT/NAME",
            right,
            "has 1 partitions, and not 2")
        .forEach(
            (url, cause) -> {
              StringWriter trace = new StringWriter();
              catchThrowable(() -> KafkaDatabase.of(url).create(2))
                  .printStackTrace(new PrintWriter(trace));
              assertThat(trace.toString()).contains(cause).doesNotContain("s3cret");
            });
  }
}
