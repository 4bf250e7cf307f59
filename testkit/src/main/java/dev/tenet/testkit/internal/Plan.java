package dev.tenet.testkit.internal;

import dev.tenet.Location;
import dev.tenet.Schema;
import dev.tenet.StorageException;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A scenario as read from its file, ready to play. */
public final class Plan {
  /** A step, with the place of its verb and its description, which may be empty. */
  record Entry(Span verb, String description, Step step) {}

  private final Yaml.Scalar name;
  private final Schema schema;
  private final Instant start;
  private final Consumer<Tenet.Builder> limits;
  private final List<Entry> entries;

  Plan(
      Yaml.Scalar name,
      Schema schema,
      Instant start,
      Consumer<Tenet.Builder> limits,
      List<Entry> entries) {
    this.limits = limits;
    this.name = name;
    this.schema = schema;
    this.start = start;
    this.entries = entries;
  }

  public String name() {
    return name.text();
  }

  public Location location() {
    return Reports.location(name.span().position());
  }

  /** The same scenario with other steps. */
  Plan withEntries(UnaryOperator<List<Entry>> change) {
    return new Plan(name, schema, start, limits, change.apply(entries));
  }

  /** Plays it on a new database, which is gone afterwards. Throws {@link StepFailure}. */
  public void play(Consumer<Tenet.Builder> settings, Consumer<String> lines) {
    boolean needsDisk =
        entries.stream()
            .anyMatch(
                entry -> entry.step() instanceof ReopenStep || entry.step() instanceof CompactStep);
    lines.accept(name() + " (times in " + Narrator.zoneName(schema.zone()) + ")");
    try (Stage stage = new Stage(schema, start, needsDisk, limits.andThen(settings), lines)) {
      open(stage);
      entries.forEach(entry -> play(entry, stage));
    }
  }

  private void open(Stage stage) {
    try {
      stage.open();
    } catch (StorageException e) {
      throw e;
    } catch (RuntimeException e) {
      throw Reports.failure(name.span(), "the database does not open", Reports.describe(e), e);
    }
  }

  private static void play(Entry entry, Stage stage) {
    try {
      stage.narrator().aside(entry.description());
      entry.step().play(stage);
      stage.settle();
      stage.answers().offer(Map.of());
    } catch (StorageException | StepFailure e) {
      throw e;
    } catch (Mismatch e) {
      throw Reports.failure(entry.verb(), e.headline(), e.details(), e.getCause());
    } catch (RuntimeException e) {
      throw Reports.failure(entry.verb(), "the step could not be played", Reports.describe(e), e);
    }
  }
}
