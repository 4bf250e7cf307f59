package dev.tenet.internal.servers;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.stream.Collectors;

/**
 * New Kafka brokers on loopback, each a controller too, in processes of their own. They run on this
 * JVM's class path, which must have {@code org.apache.kafka:kafka_2.13}.
 */
public final class Kafka implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);
  private static final String CLUSTER = "dGVuZXQtdGVzdC1rYWZrYQ";

  private final Path folder;
  private final List<String> options;
  private final List<Integer> ports = new ArrayList<>();
  private final Map<Integer, Process> processes = new ConcurrentHashMap<>();
  private final Thread stopAtExit = new Thread(this::remove);

  private Kafka(Path parent, List<String> options) throws IOException {
    this.options = options;
    folder = Files.createTempDirectory(parent, "kafka").toAbsolutePath();
    Runtime.getRuntime().addShutdownHook(stopAtExit);
  }

  /**
   * For tests: quick to start, and with more settings, in which {@code <listeners>} stands for a
   * broker's own.
   */
  public static Kafka start(int brokers, String... settings) throws IOException {
    return start(
        Path.of(System.getProperty("java.io.tmpdir")),
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g"),
        brokers,
        settings);
  }

  public static Kafka start(Path parent, List<String> javaOptions, int brokers, String... settings)
      throws IOException {
    Kafka kafka = new Kafka(parent, javaOptions);
    List<String> voters = new ArrayList<>();
    for (int broker = 0; broker < brokers; broker++) {
      kafka.ports.add(Ports.free());
      voters.add(broker + "@127.0.0.1:" + Ports.free());
    }
    for (int broker = 0; broker < brokers; broker++) {
      kafka.configure(broker, voters, List.of(settings));
      kafka.launch(broker);
    }
    for (int broker = 0; broker < brokers; broker++) {
      kafka.awaitStart(broker);
    }
    return kafka;
  }

  private void configure(int broker, List<String> voters, List<String> more) throws IOException {
    int copies = voters.size();
    List<String> settings =
        new ArrayList<>(
            List.of(
                "process.roles=broker,controller",
                "node.id=" + broker,
                "controller.quorum.voters=" + String.join(",", voters),
                "controller.listener.names=CONTROLLER",
                "listeners=PLAINTEXT://127.0.0.1:"
                    + ports.get(broker)
                    + ",CONTROLLER://"
                    + voters.get(broker).replaceFirst(".*@", ""),
                "log.dirs=" + folder.resolve("data" + broker),
                "listener.security.protocol.map=CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT",
                "auto.create.topics.enable=false",
                "offsets.topic.num.partitions=" + copies,
                "offsets.topic.replication.factor=" + copies,
                "transaction.state.log.num.partitions=" + copies,
                "transaction.state.log.replication.factor=" + copies,
                "transaction.state.log.min.isr=" + Math.min(2, copies),
                "add.partitions.to.txn.retry.backoff.ms=1",
                "group.min.session.timeout.ms=1000",
                "group.initial.rebalance.delay.ms=0",
                "log.cleaner.dedupe.buffer.size=16777216",
                "log.index.size.max.bytes=1048576"));
    more.forEach(
        setting ->
            settings.add(
                setting.replace("<listeners>", settings.get(4).replaceFirst("listeners=", ""))));
    Files.write(folder.resolve(broker + ".properties"), settings);
  }

  private void launch(int broker) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(options);
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Kafka.class.getName(),
            folder.resolve(broker + ".properties").toString()));
    processes.put(
        broker,
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log(broker).toFile())
            .start());
  }

  /**
   * A broker's process. It formats its storage first, in the same JVM, which saves starting one.
   */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    java.util.logging.Logger.getLogger("").setLevel(Level.WARNING);
    Class.forName("kafka.tools.StorageTool")
        .getMethod("execute", String[].class, PrintStream.class)
        .invoke(
            null,
            new String[] {
              "format", "--ignore-formatted", "--cluster-id", CLUSTER, "--config", arguments[0]
            },
            System.out);
    Class.forName("kafka.Kafka").getMethod("main", String[].class).invoke(null, (Object) arguments);
  }

  private Path log(int broker) {
    return folder.resolve(broker + ".log");
  }

  /** A broker opens its port once it can serve. */
  private void awaitStart(int broker) throws IOException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        new Socket(InetAddress.getLoopbackAddress(), ports.get(broker)).close();
        return;
      } catch (IOException notYet) {
        if (!process(broker).isAlive() || end - System.nanoTime() < 0) {
          throw new IOException(
              "the broker has not started: " + Files.readString(log(broker)), notYet);
        }
        LockSupport.parkNanos(50_000_000);
      }
    }
  }

  /** The start of a URL, up to the database's name. */
  public String url() {
    return "kafka://" + addresses() + "/";
  }

  public String addresses() {
    return ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
  }

  public Process process(int broker) {
    return requireNonNull(processes.get(broker));
  }

  /** Where a broker keeps its topics. */
  public Path data(int broker) {
    return folder.resolve("data" + broker);
  }

  public void kill(int broker) {
    process(broker).destroyForcibly().onExit().join();
  }

  public void restart(int broker) throws IOException {
    launch(broker);
    awaitStart(broker);
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(stopAtExit);
    remove();
  }

  private void remove() {
    processes.keySet().forEach(this::kill);
    Trees.delete(folder);
  }
}
