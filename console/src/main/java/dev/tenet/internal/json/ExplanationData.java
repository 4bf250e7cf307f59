package dev.tenet.internal.json;

import static dev.tenet.internal.json.Json.record;

import dev.tenet.Explanation;
import dev.tenet.Firing;
import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.Step;
import dev.tenet.Waiting;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns explanations into the maps and lists that {@link Json} writes. */
public final class ExplanationData {
  private ExplanationData() {}

  public static Map<String, @Nullable Object> of(Inquiry answer) {
    return record(
        "value",
        answer.value() == null ? null : of(answer.value()),
        "object",
        answer.object(),
        "waiting",
        answer.waiting().stream().map(ExplanationData::of).toList(),
        "history",
        answer.history().stream().map(ExplanationData::of).toList());
  }

  /** One run of {@code exec}. */
  public static Map<String, @Nullable Object> of(
      String result, List<Step> steps, @Nullable RefusedException refused) {
    return record(
        "result", result, "steps", of(steps), "refusal", refused == null ? null : of(refused));
  }

  public static Map<String, @Nullable Object> of(RefusedException refused) {
    return record(
        "rule",
        refused.rule(),
        "message",
        refused.reason(),
        "object",
        refused.object().orElse(null),
        "location",
        refused.location().orElse(null),
        "values",
        refused.values(),
        "failedPart",
        refused
            .failedPart()
            .map(part -> record("check", part.check(), "values", part.values()))
            .orElse(null),
        "causes",
        of(refused.causes()));
  }

  private static Map<String, @Nullable Object> of(Explanation node) {
    return record(
        "name",
        node.name(),
        "value",
        node.value(),
        "omittedElements",
        node.omittedElements(),
        "error",
        node.error(),
        "definition",
        node.definition(),
        "location",
        node.location(),
        "complete",
        node.complete(),
        "inputs",
        node.inputs().stream().map(ExplanationData::of).toList());
  }

  public static Map<String, @Nullable Object> of(Waiting each) {
    return record(
        "rule",
        each.rule(),
        "activation",
        each.activation() == null ? null : each.activation().id(),
        "arguments",
        each.arguments(),
        "waitsFor",
        each.waitsFor(),
        "values",
        each.values(),
        "occurrences",
        each.occurrences(),
        "status",
        each.status(),
        "deadline",
        each.deadline(),
        "due",
        each.due());
  }

  public static Map<String, @Nullable Object> of(Revision each) {
    return record(
        "transaction",
        each.sequence(),
        "time",
        each.time(),
        "user",
        each.user(),
        "change",
        of(each.change()));
  }

  public static List<Map<String, @Nullable Object>> of(List<? extends Step> steps) {
    return steps.stream().map(ExplanationData::of).toList();
  }

  private static Map<String, @Nullable Object> of(Step step) {
    if (step instanceof Step.Change change) {
      return record(
          "kind",
          word(change.kind()),
          "object",
          change.object(),
          "attribute",
          change.attribute(),
          "before",
          change.before(),
          "after",
          change.after(),
          "rule",
          change.rule());
    } else if (step instanceof Firing firing) {
      return record(
          "kind",
          word(firing.kind()),
          "rule",
          firing.rule(),
          "object",
          firing.object(),
          "detail",
          firing.detail());
    } else if (step instanceof Step.Activated started) {
      return record(
          "kind",
          "activated",
          "rule",
          started.trigger(),
          "object",
          started.object(),
          "deadline",
          started.deadline());
    } else if (step instanceof Step.Emitted emitted) {
      return record(
          "kind",
          "emitted",
          "name",
          emitted.message().name(),
          "fields",
          emitted.message().fields());
    }
    return record("kind", "omitted", "count", ((Step.Omitted) step).count());
  }

  public static String word(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
