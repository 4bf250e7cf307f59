package dev.tenet.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.kafka.KafkaProvider;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.kafka.KafkaDatabase;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

class KafkaStorageTest extends OnKafka implements StorageSuite {
  private final Set<String> created = new HashSet<>();
  private String lag = "1h";

  @BeforeEach
  void compactSoonWhereThatIsTested(TestInfo test) {
    lag = test.getDisplayName().contains("Erased") ? "300ms" : lag;
  }

  @Override
  public Storage storage(String suffix) {
    if (created.add(suffix)) {
      KafkaDatabase.of(url(name + suffix) + "&compactionLag=" + lag).create(1);
    }
    return new KafkaProvider().at(url(name + suffix) + "&partition=0");
  }

  /** The broker compacts in its own time, once later records have closed the segment. */
  @Override
  public void awaitErasure(String suffix, String text) {
    try (Opened opened = new Opened(storage(suffix))) {
      await(
          "the broker has compacted",
          () -> {
            opened.store.compact();
            return !holds(suffix, text);
          });
    }
  }

  @Override
  public boolean holds(String suffix, String text) {
    for (File file : broker().data(0).resolve(name + suffix + ".state-0").toFile().listFiles()) {
      try {
        if (file.getName().contains(".log")
            && Files.readString(file.toPath(), StandardCharsets.ISO_8859_1).contains(text)) {
          return true;
        }
      } catch (IOException replacedMeanwhile) {
        return true;
      }
    }
    return false;
  }

  @Test
  void aSecondWriterFencesTheFirstWhoseCommitIsNotStored() {
    Opened first = new Opened(storage("a"));
    first.store.awaitDurable(first.put(1, "before"));
    try (Opened second = new Opened(storage("a"))) {
      assertThatThrownBy(() -> first.store.awaitDurable(first.put(1, "fenced")))
          .isInstanceOf(StoreException.class);
      second.put(2, "x".repeat(2 << 20));
      second.store.checkpoint();
      second.put(2, "shorter");
    }
    first.close();

    try (Opened again = new Opened(storage("a"))) {
      assertThat(again.records).isEqualTo(Map.of(1L, "before", 2L, "shorter"));
    }
  }

  @Test
  void aForeignRecordInTheStateIsAnErrorThatNamesIt() {
    Storage storage = storage("a");
    try (Producer<String, String> producer = producer(broker())) {
      var unused = producer.send(new ProducerRecord<>(name + "a.state", "key", "value"));
    }

    assertThatThrownBy(storage::open)
        .hasMessageContaining("partition 0 is damaged: the record at offset 0");
  }
}
