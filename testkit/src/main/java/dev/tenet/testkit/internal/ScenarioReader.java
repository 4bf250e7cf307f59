package dev.tenet.testkit.internal;

import dev.tenet.Schema;
import dev.tenet.Tenet;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import dev.tenet.internal.dsl.yaml.YamlReader;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads a scenario file, strictly: a misspelt or misplaced key is an error, never a skipped check.
 */
public final class ScenarioReader {
  private static final Instant DEFAULT_START = Instant.parse("2026-01-01T00:00:00Z");

  private final Reading reading;

  private ScenarioReader(Reading reading) {
    this.reading = reading;
  }

  /** Throws {@link dev.tenet.SchemaException} with all errors of the file and of its schemas. */
  public static List<Plan> read(Path file) {
    Reading reading = new Reading(file);
    List<Plan> plans = List.of();
    try {
      plans =
          new ScenarioReader(reading)
              .plans(YamlReader.read(SourceFile.read(file), reading.problems()));
    } catch (ProblemException e) {
      reading.problems().addAll(e);
    }
    reading.throwIfAnyErrors();
    return plans;
  }

  private List<Plan> plans(Yaml root) {
    if (root instanceof Yaml.Mapping mapping
        && mapping.get("classes") != null
        && mapping.get("scenarios") == null) {
      throw new ProblemException(
          root.span(),
          "this is a schema, not a scenario file",
          "a scenario file has 'schema' and 'scenarios', and its name ends in .scenario.yaml");
    }
    Section top =
        Section.of(
            root,
            "a scenario file",
            List.of("schema", "clock", "maxRepeats", "setup", "scenarios"),
            reading.problems());
    Schema schema = schema(root, top);
    Instant start = start(top);
    Consumer<Tenet.Builder> limits = limits(top);
    List<Plan.Entry> setup = setup(top);
    List<Plan> plans = new ArrayList<>();
    List<Yaml> scenarios = reading.items(root, top, "scenarios");
    for (int index = 0; index < scenarios.size(); index++) {
      Yaml node = scenarios.get(index);
      Section scenario =
          Section.of(node, "a scenario", List.of("name", "steps"), reading.problems());
      Yaml.Scalar name = reading.text(scenario, "name");
      if (!scenario.has("name")) {
        reading.missing(node, "name");
      }
      List<Plan.Entry> entries = new ArrayList<>(setup);
      List<Yaml> steps = reading.items(node, scenario, "steps");
      for (int at = 0; at < steps.size(); at++) {
        StepReader.read(steps.get(at), "/scenarios/" + index + "/steps/" + at, reading)
            .ifPresent(entries::add);
      }
      if (name != null && schema != null) {
        plans.add(new Plan(name, schema, start, limits, List.copyOf(entries)));
      }
    }
    return plans;
  }

  private @Nullable Schema schema(Yaml root, Section top) {
    Yaml node = top.get("schema");
    if (node == null) {
      reading.missing(root, "schema");
      return null;
    }
    return reading.schema(node, "/schema");
  }

  private Instant start(Section top) {
    Yaml.Scalar clock = reading.text(top, "clock");
    Instant start = clock == null ? null : Reading.instant(clock.text());
    if (clock != null && start == null) {
      reading
          .problems()
          .add(
              clock.span(),
              "'clock' must be an instant with its offset",
              "write it like " + DEFAULT_START);
    }
    return Objects.requireNonNullElse(start, DEFAULT_START);
  }

  private Consumer<Tenet.Builder> limits(Section top) {
    Yaml.Scalar repeats = reading.text(top, "maxRepeats");
    if (repeats != null && repeats.text().matches("[1-9]\\d{0,17}")) {
      return builder -> builder.maxRepeats(Long.parseLong(repeats.text()));
    }
    if (repeats != null) {
      reading.problems().add(repeats.span(), "'maxRepeats' must be a whole number from 1 up");
    }
    return builder -> {};
  }

  private List<Plan.Entry> setup(Section top) {
    Yaml.Scalar script = reading.text(top, "setup");
    if (script == null) {
      return List.of();
    }
    return List.of(
        new Plan.Entry(
            top.keySpan("setup"),
            "",
            new DoStep("setup", script.snippet(), null, Outcome.COMMIT, null, Map.of(), null)));
  }
}
