package dev.tenet.internal.kafka.log;

import dev.tenet.internal.dsl.syntax.Durations;
import java.io.IOException;
import java.io.Reader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code kafka://HOST:PORT/NAME?...}. A parameter with a dot in its name is a setting of Kafka's
 * clients. Its {@code toString} shows no parameter, since those may hold passwords.
 */
public final class KafkaUrl {
  public static final String SCHEME = "kafka:";
  public static final int MOST_PARTITIONS = 1_024;

  private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+\\]):\\d{1,5}";
  private static final Pattern FORM =
      Pattern.compile(
          SCHEME + "//(" + HOST + "(?:," + HOST + ")*)/([A-Za-z0-9][\\w-]{0,99})(?:\\?(.*))?");
  private static final List<String> OWN =
      List.of("config", "standbys", "maxPartitions", "replicas", "compactionLag", "partition");

  private final String text;
  private final String brokers;
  private final String name;
  private final Map<String, String> own = new HashMap<>();
  private final Map<String, String> settings = new HashMap<>();

  private KafkaUrl(String text, String brokers, String name) {
    this.text = text;
    this.brokers = brokers;
    this.name = name;
  }

  public static KafkaUrl parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "the Kafka URL is wrong; write kafka://HOST:PORT/NAME, where the name has letters, digits, '_' and '-'");
    }
    KafkaUrl url = new KafkaUrl(text, parts.group(1), parts.group(2));
    Stream.ofNullable(parts.group(3))
        .flatMap(query -> Stream.of(query.split("&", -1)))
        .filter(pair -> !pair.isEmpty())
        .forEach(url::add);
    Optional.ofNullable(url.own.get("config")).ifPresent(url::addFile);
    // A wrong value is better said now than by some thread later.
    var unused =
        List.of(
            url.standbys(),
            url.maxPartitions(),
            url.replicas(),
            url.compactionLag(),
            url.partition());
    return url;
  }

  private void add(String pair) {
    String key = pair.substring(0, Math.max(0, pair.indexOf('=')));
    if (!key.contains(".") && !OWN.contains(key)) {
      throw new IllegalArgumentException(
          "the Kafka URL has an unknown parameter"
              + (key.matches("\\w{1,30}") ? " '" + key + "'" : "")
              + "; it takes "
              + String.join(", ", OWN)
              + ", and the settings of Kafka's clients");
    }
    try {
      (key.contains(".") ? settings : own)
          .put(key, URLDecoder.decode(pair.substring(key.length() + 1), StandardCharsets.UTF_8));
    } catch (IllegalArgumentException quotesTheText) {
      throw new IllegalArgumentException(
          "a parameter of the Kafka URL has a '%' that starts no escape; write it as %25");
    }
  }

  private void addFile(String file) {
    Properties properties = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of(file))) {
      properties.load(in);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "cannot read the Kafka settings in "
              + file
              + ": "
              + (e instanceof NoSuchFileException ? "there is no such file" : e.getMessage()));
    }
    properties
        .stringPropertyNames()
        .forEach(
            key -> settings.putIfAbsent(key.replace("\uFEFF", ""), properties.getProperty(key)));
  }

  private int number(String key, int fallback, int least, int most) {
    String value = own.get(key);
    if (value != null
        && (!value.matches("\\d{1,4}")
            || Integer.parseInt(value) < least
            || Integer.parseInt(value) > most)) {
      throw new IllegalArgumentException(
          "'%s' in the Kafka URL must be from %d to %d".formatted(key, least, most));
    }
    return value == null ? fallback : Integer.parseInt(value);
  }

  public String name() {
    return name;
  }

  public int standbys() {
    return number("standbys", 1, 0, 8);
  }

  /** The most that this node holds, as owner and standby together. */
  public int maxPartitions() {
    return number("maxPartitions", MOST_PARTITIONS, 0, MOST_PARTITIONS);
  }

  /** 0 if it is to follow the number of brokers. */
  int replicas() {
    return number("replicas", 0, 1, 16);
  }

  /** How long a record of the state is safe from compaction. */
  Duration compactionLag() {
    Duration lag = Durations.parse(own.getOrDefault("compactionLag", "1h"));
    if (lag == null || lag.toMillis() < 1 || lag.toDays() > 365) {
      throw new IllegalArgumentException(
          "'compactionLag' in the Kafka URL must be a duration such as 1h, of up to a year");
    }
    return lag;
  }

  /** -1 if it names the whole database. */
  public int partition() {
    return number("partition", -1, 0, MOST_PARTITIONS - 1);
  }

  public String ofPartition(int number) {
    return text + (text.contains("?") ? "&" : "?") + "partition=" + number;
  }

  /**
   * The settings of one kind of client: the defaults, then the user's, then what Tenet depends on.
   */
  public Map<String, Object> client(Map<String, ?> defaults, Map<String, ?> fixed) {
    Map<String, Object> all =
        new HashMap<>(Map.of("enable.metrics.push", false, "reconnect.backoff.max.ms", 500));
    all.putAll(defaults);
    all.putAll(settings);
    all.keySet()
        .removeAll(List.of("group.id", "group.instance.id", "transactional.id", "client.id"));
    all.put("bootstrap.servers", brokers);
    all.putAll(fixed);
    return all;
  }

  /** Takes the values of secret settings out of a client's message. */
  public String masked(String message) {
    String masked = message;
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      if (setting.getKey().matches(".*(password|secret|jaas|keystore\\.key).*")) {
        for (String word : setting.getValue().split("[\\s\"';=]+", -1)) {
          masked =
              word.length() < 3 || word.contains("LoginModule")
                  ? masked
                  : masked.replaceAll("(?<!\\w)" + Pattern.quote(word) + "(?!\\w)", "...");
        }
      }
    }
    return masked;
  }

  @Override
  public String toString() {
    return SCHEME + "//" + brokers + "/" + name;
  }
}
