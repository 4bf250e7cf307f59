package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the keys of a trigger or rule that hold no code. */
final class ReactionOptions {
  private ReactionOptions() {}

  static Reaction.Options read(Section section, boolean trigger, Problems problems) {
    for (String key : List.of("params", "perpetual", "auto", "within", "timeout")) {
      if (!trigger && section.has(key)) {
        problems.add(
            section.keySpan(key),
            "a rule cannot have '" + key + "'",
            "declare it under 'triggers' in a class");
      }
    }
    Coupling evaluate = section.choice("evaluate", Coupling.IMMEDIATE);
    Coupling run = section.choice("run", trigger ? Coupling.SEPARATE : evaluate);
    if (run.compareTo(evaluate) < 0) {
      problems.add(
          section.keySpan("run"),
          "'run: " + run + "' is earlier than 'evaluate: " + evaluate + "'",
          "an action cannot run before its condition is tested");
    }
    boolean auto = section.flag("auto");
    if (auto && !section.entries("params").isEmpty()) {
      problems.add(
          section.keySpan("auto"),
          "an 'auto' trigger cannot have 'params', since nobody is there to give them");
    }
    Duration window = duration(section, "window", problems);
    if (window != null && window.isZero()) {
      problems.add(section.keySpan("window"), "'window' must be longer than zero");
    }
    return new Reaction.Options(
        trigger,
        !trigger || section.flag("perpetual"),
        auto,
        evaluate,
        run,
        retry(section, problems),
        section.choice("missed", Reaction.Missed.LATEST),
        window,
        section.text("renamedFrom"));
  }

  static Reaction.Retry retry(Section section, Problems problems) {
    Section retry =
        Section.of(section.get("retry"), "'retry'", List.of("times", "after", "max"), problems);
    int times = retry.integer("times", 0);
    if (section.has("retry") && (times < 0 || !retry.has("times"))) {
      problems.add(
          section.keySpan("retry"),
          "'retry' needs 'times', which is zero or more",
          "write 'retry: {times: 3, after: 1m}'");
    }
    Duration after = Objects.requireNonNullElse(duration(retry, "after", problems), Duration.ZERO);
    Duration max = duration(retry, "max", problems);
    return new Reaction.Retry(
        times,
        after,
        max == null || max.compareTo(Reaction.Retry.LONGEST_WAIT) > 0
            ? Reaction.Retry.LONGEST_WAIT
            : max);
  }

  static @Nullable Duration duration(Section section, String key, Problems problems) {
    Yaml.Scalar text = section.scalar(key);
    Duration duration = text == null ? null : Durations.parse(text.text());
    if (text != null && (duration == null || duration.isNegative())) {
      problems.add(
          text.span(),
          "'" + key + "' must be a duration, but is '" + text.text() + "'",
          "write a number and a unit, such as 30s, 10m, 2h or 3d");
      return null;
    }
    return duration;
  }
}
