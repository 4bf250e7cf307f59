package dev.tenet.internal.cli.output;

import static java.util.stream.Collectors.joining;

import dev.tenet.EndedAttempt;
import dev.tenet.Explanation;
import dev.tenet.Firing;
import dev.tenet.Location;
import dev.tenet.LongTransaction;
import dev.tenet.Revision;
import dev.tenet.Step;
import dev.tenet.TaskInfo;
import dev.tenet.Waiting;
import dev.tenet.internal.json.ExplanationData;
import dev.tenet.internal.json.Inquiry;
import dev.tenet.internal.json.ValueText;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Words explanations for a person. */
public final class Explanations {
  /** How an explanation is printed. */
  public enum Form {
    TEXT,
    JSON
  }

  private Explanations() {}

  public static String of(Inquiry answer) {
    List<String> lines = new ArrayList<>();
    if (answer.value() != null) {
      tree(answer.value(), "", lines);
    }
    if (answer.object() != null) {
      lines.add(
          answer.object()
              + (answer.waiting().isEmpty() && answer.tasks().isEmpty()
                  ? " waits for nothing."
                  : " waits for:"));
      answer.waiting().forEach(each -> waiting(each, lines));
      answer.tasks().forEach(each -> task(each, lines));
    }
    for (LongTransaction.Info open : answer.longTransactions()) {
      lines.add("");
      lines.add("Pending in the long transaction '" + open.name() + "':");
      open.checks().forEach(check -> lines.add("  " + of(check)));
    }
    if (!answer.attempts().isEmpty()) {
      lines.add("");
      lines.add("Attempts at its tasks, newest first:");
      answer.attempts().forEach(each -> lines.add(attempt(each)));
    }
    if (answer.object() != null || !answer.history().isEmpty()) {
      lines.add("");
      lines.add(
          answer.history().isEmpty()
              ? "No changes to it are on record."
              : "Recent changes, newest first:");
      history(answer.history(), lines);
    }
    return lines.stream().map(Text::oneLine).collect(joining(System.lineSeparator()));
  }

  /** One line of a trace. What rules did stands under the application's own changes. */
  public static String of(Step step) {
    return Text.oneLine(
        step instanceof Step.Change change
            ? (change.rule() != null || change.kind() == Step.Change.Kind.DERIVED ? "  " : "")
                + change
                + (change.rule() == null || change.kind() == Step.Change.Kind.DERIVED
                    ? ""
                    : ", by " + change.rule())
            : (step instanceof Firing ? "" : "  ") + step);
  }

  private static void tree(Explanation node, String indent, List<String> lines) {
    String value =
        node.error() != null ? " has no value: " + node.error() : " = " + literal(node.value());
    lines.add(
        indent
            + node.name()
            + (node.omittedElements() == 0
                ? value
                : value.substring(0, value.length() - 1)
                    + ", and "
                    + node.omittedElements()
                    + " more]"));
    Location at = node.location();
    if (at != null && (node.complete() || !node.inputs().isEmpty())) {
      lines.add(
          indent
              + "  defined as "
              + node.definition()
              + "  ("
              + at.file().replaceFirst(".*[/\\\\]", "")
              + ":"
              + at.line()
              + ")");
    }
    node.inputs().forEach(input -> tree(input, indent + "  ", lines));
    if (!node.complete() && !node.inputs().isEmpty()) {
      lines.add(indent + "  ... and more inputs");
    } else if (!node.complete()) {
      lines.add(lines.remove(lines.size() - 1) + "  (inputs not shown)");
    }
  }

  private static void waiting(Waiting each, List<String> lines) {
    lines.add(
        "  "
            + each.rule()
            + (each.arguments().isEmpty() ? "" : "(" + pairs(each.arguments()) + ")")
            + ": "
            + each.waitsFor()
            + (each.status().equals("enforced") ? "" : "  (" + each.status() + ")"));
    if (!each.values().isEmpty()) {
      lines.add("    now " + pairs(each.values()));
    }
    if (each.occurrences() > 0) {
      lines.add("    has seen " + Text.count(each.occurrences(), "event", "events") + " so far");
    }
    if (each.due() != null && !each.due().equals(each.deadline())) {
      lines.add("    next occurs at " + each.due());
    }
    if (each.deadline() != null) {
      lines.add("    times out at " + each.deadline());
    }
  }

  private static void task(TaskInfo each, List<String> lines) {
    lines.add(
        "  "
            + each.task()
            + "("
            + pairs(each.arguments())
            + "): "
            + each.state()
            + ", and waits for "
            + each.waitsFor());
    if (each.due() != null) {
      lines.add(
          (each.state().equals("running") ? "    times out at " : "    is tried again at ")
              + each.due());
    }
  }

  private static String attempt(EndedAttempt each) {
    return "  "
        + each.task()
        + (each.attempt() == 0 ? "" : ", attempt " + each.attempt())
        + ": "
        + ExplanationData.word(each.outcome()).replace('_', ' ')
        + " at "
        + each.ended().truncatedTo(ChronoUnit.MILLIS)
        + (each.detail().isEmpty() || each.outcome() == EndedAttempt.Outcome.TIMED_OUT
            ? ""
            : ": " + each.detail());
  }

  private static void history(List<Revision> history, List<String> lines) {
    long sequence = -1;
    for (Revision each : history) {
      if (each.sequence() != sequence) {
        lines.add(
            "  transaction "
                + each.sequence()
                + " at "
                + each.time().truncatedTo(ChronoUnit.MILLIS)
                + (each.user() == null ? "" : ", by " + each.user()));
      }
      sequence = each.sequence();
      lines.add(
          "    "
              + each.change()
              + (each.change().rule() == null ? "" : ", through " + each.change().rule()));
    }
  }

  /** Text has quotes, as it has inside a list. */
  private static String literal(@Nullable Object value) {
    String list = ValueText.of(Collections.singletonList(value));
    return list.substring(1, list.length() - 1);
  }

  private static String pairs(Map<String, ?> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + literal(entry.getValue()))
        .collect(joining(", "));
  }

  public static String of(LongTransaction.Check check) {
    return check.rule()
        + (check.object() == null ? "" : " on " + check.object())
        + ": "
        + Objects.requireNonNullElse(check.message(), "holds at the moment");
  }
}
