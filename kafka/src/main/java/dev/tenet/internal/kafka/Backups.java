package dev.tenet.internal.kafka;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import dev.tenet.internal.kafka.log.FrameEnd;
import dev.tenet.internal.kafka.log.Restorer;
import dev.tenet.internal.kafka.log.StateReader;
import dev.tenet.internal.kafka.log.Streamed;
import dev.tenet.internal.kafka.log.Topic;
import dev.tenet.internal.kafka.log.Topics;
import dev.tenet.internal.persistence.Storage;
import dev.tenet.internal.persistence.Store;
import dev.tenet.internal.persistence.base.StoreException;
import dev.tenet.internal.persistence.base.StoreSettings;
import dev.tenet.internal.persistence.base.Wait;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Copies all partitions at one cut. A cut is consistent if no partition has run a command that its
 * sender has not sent by then, so each partition is read on until that holds. Commands that are
 * sent and not run are kept too.
 */
public record Backups(Topics topics) {
  private static final String MANIFEST = "partitions.json";
  private static final String COMMANDS = "commands";
  private static final int FORMAT = 2;
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(SerializationFeature.INDENT_OUTPUT);

  /**
   * For each partition: the next offset of the input topic, and the checksum of its file of
   * commands.
   */
  record Manifest(
      int format, String database, List<Long> inputOffsets, List<Long> commandChecksums) {}

  public static boolean isAt(Path directory) {
    return Files.exists(directory.resolve(MANIFEST));
  }

  private static Path partitionIn(Path backup, int partition) {
    return backup.resolve("partition-" + partition);
  }

  private static Path commandsIn(Path backup, int partition) {
    return backup.resolve(COMMANDS + "-" + partition);
  }

  /** The manifest comes last, so that half a backup is never restored. */
  public List<Path> write(Path target) {
    int count = topics.requirePartitions();
    try {
      requireEmpty(target);
      Wait uncompacted = new Wait(topics.compactionLag());
      List<FrameEnd> cut = cut(count);
      List<Long> checksums = new ArrayList<>();
      for (int p = 0; p < count; p++) {
        try (StateReader reader = new StateReader(topics, p)) {
          Storage.inDirectory(partitionIn(target, p), StoreSettings.DEFAULT)
              .restore(reader.loadThrough(cut.get(p).number()).asContents(cut.get(p).commits()));
        }
        checksums.add(writeCommands(p, cut, commandsIn(target, p)));
      }
      if (uncompacted.isOver()) {
        throw new StateReader.Overtaken();
      }
      StoreSettings.DEFAULT
          .disk()
          .write(
              target.resolve(MANIFEST),
              JSON.writeValueAsBytes(
                  new Manifest(
                      FORMAT,
                      topics.url().name(),
                      cut.stream().map(FrameEnd::input).toList(),
                      checksums)));
      StoreSettings.DEFAULT.disk().syncDirectory(target);
      return IntStream.range(0, count).mapToObj(p -> partitionIn(target, p)).toList();
    } catch (IOException e) {
      throw StoreException.cannot("write the backup", target, e);
    } catch (StateReader.Overtaken e) {
      throw new StoreException(
          "Cannot back up "
              + topics.url()
              + ": it took longer than min.compaction.lag.ms of the topic "
              + Topic.STATE.of(topics.url())
              + ". Raise that, delete "
              + target
              + " and try again.");
    }
  }

  private static void requireEmpty(Path target) throws IOException {
    try (Stream<Path> entries = Files.list(Files.createDirectories(target))) {
      if (entries.findAny().isPresent()) {
        throw new StoreException(
            "Cannot write the backup "
                + target
                + ": it exists, and is not an empty directory. Choose a new one.");
      }
    }
  }

  private List<FrameEnd> cut(int count) {
    List<StateReader> readers = new ArrayList<>();
    try {
      for (int p = 0; p < count; p++) {
        readers.add(new StateReader(topics, p));
        readers.get(p).skipThrough(Long.MAX_VALUE);
      }
      // This ends, since whatever a frame has heard of was committed before it.
      for (boolean moved = true; moved; ) {
        moved = false;
        for (StateReader reader : readers) {
          for (Map.Entry<Integer, Long> heard : reader.end().heard().entrySet()) {
            StateReader sender = readers.get(heard.getKey());
            long before = sender.end().number();
            if (before < heard.getValue()) {
              sender.skipThrough(heard.getValue());
              moved |= sender.end().number() > before;
            }
          }
        }
      }
      return readers.stream().map(StateReader::end).toList();
    } finally {
      readers.forEach(StateReader::close);
    }
  }

  private long writeCommands(int partition, List<FrameEnd> cut, Path file) throws IOException {
    TopicPartition commands = Topic.COMMANDS.of(topics.url(), partition);
    long end = topics.end(Topic.COMMANDS, partition);
    CRC32C checksum = new CRC32C();
    try (Consumer<byte[], byte[]> consumer = topics.consumer();
        FileOutputStream stream = new FileOutputStream(file.toFile());
        DataOutputStream out =
            new DataOutputStream(
                new BufferedOutputStream(new CheckedOutputStream(stream, checksum)))) {
      consumer.assign(List.of(commands));
      consumer.seek(commands, cut.get(partition).commands());
      Wait patience = new Wait(topics.compactionLag());
      while (consumer.position(commands) < end) {
        if (patience.isOver()) {
          throw new StateReader.Overtaken();
        }
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(10))) {
          if (Streamed.sourceOf(record)
              .map(source -> source.getValue() <= cut.get(source.getKey()).number())
              .orElse(true)) {
            for (byte[] part : Arrays.asList(record.key(), record.value())) {
              out.writeInt(part == null ? 0 : part.length);
              out.write(part == null ? new byte[0] : part);
            }
          }
        }
      }
      out.flush();
      stream.getFD().sync();
    }
    return checksum.getValue();
  }

  /**
   * The input topic is read on from the backup's offsets if it is still there, and else from its
   * start.
   */
  public int restore(Path backup) {
    try {
      Manifest manifest = manifest(backup);
      int count = manifest.inputOffsets().size();
      for (Topic topic : List.of(Topic.STATE, Topic.COMMANDS)) {
        if (topics.partitions(topic) > 0) {
          throw new StoreException(
              "Cannot restore to "
                  + topics.url()
                  + ": the topic "
                  + topic.of(topics.url())
                  + " exists. Choose a new name, or delete it.");
        }
      }
      boolean keepsInput =
          topics.partitions(Topic.IN) > 0 && manifest.database().equals(topics.url().name());
      topics.create(count);
      for (int partition = 0; partition < count; partition++) {
        int p = partition;
        restoreCommands(p, commandsIn(backup, p));
        long input =
            keepsInput && topics.end(Topic.IN, p) >= manifest.inputOffsets().get(p)
                ? manifest.inputOffsets().get(p)
                : 0;
        try (Store copy = Store.open(partitionIn(backup, p))) {
          copy.read(contents -> Restorer.fill(topics, p, contents, input));
        }
      }
      return count;
    } catch (IOException e) {
      throw StoreException.cannot("read the backup", backup, e);
    }
  }

  /** All that can be checked cheaply is, before any topic is made. */
  private static Manifest manifest(Path backup) throws IOException {
    Path file = backup.resolve(MANIFEST);
    Manifest manifest;
    try {
      manifest = JSON.readValue(Files.readAllBytes(file), Manifest.class);
    } catch (JacksonException e) {
      throw StoreException.damaged(file, "it is not the manifest of a backup");
    }
    if (manifest == null
        || manifest.format() != FORMAT
        || Stream.of(manifest.database(), manifest.inputOffsets(), manifest.commandChecksums())
            .anyMatch(Objects::isNull)
        || manifest.inputOffsets().isEmpty()
        || manifest.inputOffsets().contains(null)
        || manifest.inputOffsets().size() != manifest.commandChecksums().size()) {
      throw StoreException.damaged(file, "it is not the manifest of a backup of format " + FORMAT);
    }
    for (int p = 0; p < manifest.inputOffsets().size(); p++) {
      if (!Store.exists(partitionIn(backup, p))) {
        throw StoreException.missing(partitionIn(backup, p));
      }
      try (CheckedInputStream in =
          new CheckedInputStream(Files.newInputStream(commandsIn(backup, p)), new CRC32C())) {
        in.transferTo(OutputStream.nullOutputStream());
        if (!Long.valueOf(in.getChecksum().getValue()).equals(manifest.commandChecksums().get(p))) {
          throw StoreException.damaged(commandsIn(backup, p), "its checksum is wrong");
        }
      }
    }
    return manifest;
  }

  private void restoreCommands(int partition, Path file) throws IOException {
    if (Files.size(file) == 0) {
      return;
    }
    try (Producer<byte[], byte[]> producer = topics.producer(OptionalInt.empty());
        DataInputStream in =
            new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
      for (long left = Files.size(file); left > 0; ) {
        byte[] key = in.readNBytes(in.readInt());
        byte[] value = in.readNBytes(in.readInt());
        left -= 2L * Integer.BYTES + key.length + value.length;
        var unused =
            producer.send(
                new ProducerRecord<>(Topic.COMMANDS.of(topics.url()), partition, key, value),
                (sent, e) -> failure.compareAndSet(null, e));
      }
      producer.flush();
      if (failure.get() != null) {
        throw new KafkaException(failure.get());
      }
    }
  }
}
