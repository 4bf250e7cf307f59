package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.tenet.Import;
import dev.tenet.Schema;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one step. Whenever it gives none, it has reported why. */
final class StepReader {
  private final Section step;
  private final Reading reading;
  private final Problems problems;

  private StepReader(Section step, Reading reading) {
    this.step = step;
    this.reading = reading;
    this.problems = reading.problems();
  }

  static Optional<Plan.Entry> read(Yaml node, String pointer, Reading reading) {
    Section section =
        Section.of(
            node instanceof Yaml.Mapping ? node : null,
            "a step",
            Verb.ALL_KEYS,
            reading.problems());
    StepReader reader = new StepReader(section, reading);
    String description = requireNonNullElse(section.text("description"), "");
    return reader
        .verb(node)
        .flatMap(
            verb ->
                Optional.ofNullable(reader.read(verb.key(), pointer))
                    .map(step -> new Plan.Entry(section.keySpan(verb.key()), description, step)));
  }

  private Optional<Verb> verb(Yaml node) {
    List<String> keys =
        node instanceof Yaml.Mapping mapping ? List.copyOf(mapping.entries().keySet()) : List.of();
    Optional<Verb> found =
        keys.stream()
            .flatMap(key -> Verb.ALL.stream().filter(verb -> verb.key().equals(key)))
            .findFirst();
    found.ifPresent(
        verb ->
            keys.stream()
                .filter(key -> Verb.ALL_KEYS.contains(key) && !verb.keys().contains(key))
                .forEach(key -> misplaced(key, verb)));
    // A misspelt verb has had its own error.
    if (found.isEmpty()
        && keys.stream()
            .allMatch(key -> Verb.ALL_KEYS.contains(key) || key.equals("description"))) {
      problems.add(
          node.span(),
          "this step does nothing",
          "a step is a mapping with one of: "
              + Verb.ALL.stream().map(Verb::key).collect(joining(", ")));
    }
    return found;
  }

  private void misplaced(String key, Verb verb) {
    String owners =
        Verb.ALL.stream()
            .filter(other -> other.options().contains(key))
            .map(other -> "'" + other.key() + "'")
            .collect(joining(" or "));
    problems.add(
        step.keySpan(key),
        "'" + key + "' cannot be in the same step as '" + verb.key() + "'",
        owners.isEmpty() ? "start a new step with '- '" : "it goes with " + owners);
  }

  private @Nullable Step read(String verb, String pointer) {
    return switch (verb) {
      case "do" -> transaction();
      case "finish", "cancel", "answer" -> ofLongTransaction(verb);
      case "expect" -> expect();
      case "emitted" -> new EmittedStep(ExpectedReader.EMITTED.read(step, problems));
      case "running" -> new RunningStep(ExpectedReader.RUNNING.read(step, problems));
      case "complete", "fail" -> answer(verb);
      case "advance" -> advance();
      case "reopen" -> reopen();
      case "compact" -> compact();
      case "apply" -> apply(pointer + "/apply");
      case "import" -> importFiles();
      default -> throw new IllegalArgumentException(verb);
    };
  }

  private @Nullable Step transaction() {
    Yaml.Scalar script = reading.text(step, "do");
    String user = option("user");
    Outcome outcome = outcome();
    List<String> warned =
        step.has("warned") ? texts("warned").stream().map(Yaml.Scalar::text).toList() : null;
    if (warned != null && step.has("rejected")) {
      problems.add(
          step.keySpan("warned"),
          "a refused transaction has no warnings",
          "remove 'warned' or 'rejected'");
    }
    Map<String, List<String>> answers = answers();
    DoStep.Within within = within();
    return script == null
        ? null
        : new DoStep("do", script.snippet(), user, outcome, warned, answers, within);
  }

  private DoStep.@Nullable Within within() {
    String name = option("in");
    Yaml.Scalar deadline = reading.text(step, "deadline");
    if (deadline != null && !step.has("in")) {
      problems.add(step.keySpan("deadline"), "'deadline' goes with 'in'");
    }
    Instant instant = deadline == null ? null : Reading.instant(deadline.text());
    Duration duration =
        deadline == null || instant != null
            ? null
            : duration(
                deadline,
                "'deadline' takes a duration such as 3d, or an instant such as 2026-03-01T09:00:00Z");
    return name == null
        ? null
        : new DoStep.Within(name, now -> duration == null ? instant : now.plus(duration));
  }

  private @Nullable Step ofLongTransaction(String verb) {
    String name = option(verb);
    return name == null ? null : new LongStep(verb, name, option("user"), outcome(), answers());
  }

  private Map<String, List<String>> answers() {
    Map<String, List<String>> answers = new LinkedHashMap<>();
    for (Yaml.Entry entry : step.entries("answers")) {
      if (entry.value() instanceof Yaml.Sequence list
          && list.items().stream().allMatch(Yaml.Scalar.class::isInstance)) {
        answers.put(
            entry.name(), list.items().stream().map(item -> ((Yaml.Scalar) item).text()).toList());
      } else {
        problems.add(
            entry.key().span(),
            "the answers for '" + entry.name() + "' must be a list of single values",
            "put them in [ ]");
      }
    }
    return answers;
  }

  private @Nullable Step answer(String verb) {
    String task = option(verb);
    Yaml.Scalar result = step.scalar("result");
    return task == null
        ? null
        : new AnswerStep(
            task,
            result == null || result.isNull() ? null : result.snippet(),
            verb.equals("fail") ? requireNonNullElse(option("error"), "failed") : null,
            step.flag("permanent"));
  }

  private Step expect() {
    if (step.get("expect") instanceof Yaml.Sequence list && list.items().isEmpty()) {
      problems.add(step.keySpan("expect"), "'expect' needs at least one expression");
    }
    return new ExpectStep(
        texts("expect").stream().map(Yaml.Scalar::snippet).toList(), option("user"));
  }

  private @Nullable Step advance() {
    Yaml.Scalar value = reading.text(step, "advance");
    if (value == null) {
      return null;
    }
    Instant instant = Reading.instant(value.text());
    if (instant != null) {
      return new AdvanceStep("to " + value.text(), now -> instant);
    }
    Duration duration =
        duration(
            value,
            "'advance' takes a duration such as 90m or 3d, or an instant such as 2026-03-01T09:00:00Z");
    return duration == null
        ? null
        : new AdvanceStep("by " + value.text(), now -> now.plus(duration));
  }

  private @Nullable Step reopen() {
    Yaml.Scalar value = reading.text(step, "reopen");
    if (value == null) {
      return null;
    }
    Duration downtime =
        value.text().equalsIgnoreCase("true")
            ? Duration.ZERO
            : duration(value, "'reopen' takes true, or a duration of downtime such as 90m or 3d");
    return downtime == null ? null : new ReopenStep(downtime);
  }

  private @Nullable Step compact() {
    Yaml.Scalar value = reading.text(step, "compact");
    if (value != null && !value.text().equalsIgnoreCase("true")) {
      problems.add(value.span(), "'compact' takes true");
      return null;
    }
    return value == null ? null : new CompactStep();
  }

  private @Nullable Step apply(String pointer) {
    boolean allowDrop = step.flag("allowDrop");
    Outcome outcome = outcome();
    Schema schema = reading.schema(requireNonNull(step.get("apply")), pointer);
    return schema == null ? null : new ApplyStep(schema, allowDrop, outcome);
  }

  private Step importFiles() {
    List<Import.Source> sources = new ArrayList<>();
    if (step.get("import") instanceof Yaml.Mapping classes && !classes.entries().isEmpty()) {
      classes.entries().values().forEach(entry -> addFiles(entry, sources));
    } else {
      problems.add(
          step.keySpan("import"),
          "'import' must map class names to files",
          "write it like {Customer: customers.csv}");
    }
    return new ImportStep(Import.of(sources), outcome());
  }

  private void addFiles(Yaml.Entry entry, List<Import.Source> sources) {
    List<Yaml> names =
        entry.value() instanceof Yaml.Sequence list && !list.items().isEmpty()
            ? list.items()
            : List.of(entry.value());
    for (Yaml node : names) {
      if (node instanceof Yaml.Scalar name) {
        Path file = reading.neighbour(name);
        if (file != null) {
          sources.add(new Import.Source(entry.name(), file));
        }
      } else {
        problems.add(
            node.span(), "'" + entry.name() + "' takes the path of a file, or a list of paths");
      }
    }
  }

  private @Nullable Duration duration(Yaml.Scalar value, String otherwise) {
    Duration duration = Durations.parse(value.text());
    if (duration == null || duration.isNegative()) {
      problems.add(
          value.span(), duration == null ? otherwise : "time cannot go back in a scenario");
      return null;
    }
    return duration;
  }

  /** One text or a list of them. */
  private List<Yaml.Scalar> texts(String key) {
    if (step.get(key) instanceof Yaml.Scalar) {
      return Optional.ofNullable(reading.text(step, key)).stream().toList();
    }
    return step.scalars(key);
  }

  private Outcome outcome() {
    return new Outcome(option("rejected"));
  }

  private @Nullable String option(String key) {
    Yaml.Scalar value = reading.text(step, key);
    return value == null ? null : value.text();
  }
}
