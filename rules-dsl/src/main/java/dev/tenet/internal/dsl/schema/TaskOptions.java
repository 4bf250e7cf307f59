package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SetOnce;
import dev.tenet.internal.dsl.model.TaskSpec;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a task that hold no code. */
final class TaskOptions {
  static final List<String> KEYS =
      List.of(
          "params",
          "returns",
          "timeout",
          "retry",
          "concurrency",
          "rate",
          "lane",
          "done",
          "failed",
          "priority",
          "renamedFrom");

  private static final Duration USUAL_TIMEOUT = Duration.ofMinutes(1);
  private static final int USUAL_CONCURRENCY = 16;

  private TaskOptions() {}

  /** Its blocks are separate actions, which are tried once. */
  static Reaction.Options ofBlocks(Section section) {
    return new Reaction.Options(
        false,
        true,
        false,
        Coupling.SEPARATE,
        Coupling.SEPARATE,
        Reaction.Retry.NONE,
        Reaction.Missed.LATEST,
        null,
        section.text("renamedFrom"));
  }

  static TaskSpec read(Section section, Draft draft) {
    Problems problems = draft.problems;
    Yaml written = section.get("returns");
    Type returns = written == null ? Scalar.NOTHING : draft.types.read(written);
    if (returns.holdsObjects()) {
      problems.add(
          section.keySpan("returns"),
          "a worker gives a value, so 'returns' cannot be " + returns,
          "return the object's key, and look it up in 'done'");
    }
    return new TaskSpec(
        returns,
        period(section, "timeout", problems),
        ReactionOptions.retry(section, problems),
        positive(section, "concurrency", problems),
        rate(section, problems),
        section.has("failed"),
        new SetOnce<>());
  }

  private static TaskSpec.@Nullable Rate rate(Section section, Problems problems) {
    if (!section.has("rate")) {
      return null;
    }
    Section rate = Section.of(section.get("rate"), "'rate'", List.of("count", "per"), problems);
    if (section.get("rate") instanceof Yaml.Mapping
        ? !rate.has("count") || !rate.has("per")
        : section.get("rate") instanceof Yaml.Scalar scalar && scalar.isNull()) {
      problems.add(
          section.keySpan("rate"),
          "'rate' needs 'count' and 'per'",
          "write 'rate: {count: 100, per: 1s}'");
    }
    return new TaskSpec.Rate(positive(rate, "count", problems), period(rate, "per", problems));
  }

  private static int positive(Section section, String key, Problems problems) {
    int number = section.integer(key, USUAL_CONCURRENCY);
    if (number < 1) {
      problems.add(section.keySpan(key), "'" + key + "' must be at least 1, but is " + number);
    }
    return number;
  }

  private static Duration period(Section section, String key, Problems problems) {
    Duration period =
        Objects.requireNonNullElse(ReactionOptions.duration(section, key, problems), USUAL_TIMEOUT);
    if (period.isZero() || period.compareTo(Reaction.Retry.LONGEST_WAIT) > 0) {
      problems.add(
          section.keySpan(key),
          "'"
              + key
              + "' must be longer than zero, and at most "
              + Durations.format(Reaction.Retry.LONGEST_WAIT));
    }
    return period;
  }
}
