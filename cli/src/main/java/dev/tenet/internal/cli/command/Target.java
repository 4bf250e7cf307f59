package dev.tenet.internal.cli.command;

import dev.tenet.Place;
import dev.tenet.kafka.KafkaDatabase;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --db} names. It is a place, or a database on Kafka, each of whose partitions is one.
 *
 * @param kafka null unless it has partitions
 */
public record Target(Place place, @Nullable KafkaDatabase kafka) {
  public static final Target NONE = of(Place.of(Path.of("")));

  public static Target of(Place place) {
    return new Target(place, null);
  }

  /** Throws {@link IllegalArgumentException} if the text is wrong. */
  public static Target parse(String text) {
    Place place = Place.of(text);
    return new Target(
        place,
        KafkaDatabase.isUrl(text) && place.directory().isEmpty() ? KafkaDatabase.of(text) : null);
  }

  @Override
  public String toString() {
    return place.toString();
  }
}
