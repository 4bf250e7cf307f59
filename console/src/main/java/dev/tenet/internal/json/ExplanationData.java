package dev.tenet.internal.json;

import dev.tenet.Explanation;
import dev.tenet.Firing;
import dev.tenet.QueryPlan;
import dev.tenet.RefusedException;
import dev.tenet.Revision;
import dev.tenet.Step;
import dev.tenet.Waiting;
import java.util.List;
import java.util.Locale;

/** Turns explanations into JSON. */
public final class ExplanationData {
  private ExplanationData() {}

  public static JsonObject of(Inquiry answer) {
    return new JsonObject()
        .with("value", answer.value() == null ? null : of(answer.value()))
        .with("object", answer.object())
        .with("waiting", answer.waiting().stream().map(ExplanationData::of).toList())
        .with("history", answer.history().stream().map(ExplanationData::of).toList())
        .with("tasks", answer.tasks().stream().map(TaskData::of).toList())
        .with("attempts", answer.attempts().stream().map(TaskData::of).toList())
        .with("longTransactions", answer.longTransactions().stream().map(LongData::of).toList());
  }

  public static JsonObject of(RefusedException refused) {
    return new JsonObject()
        .with("rule", refused.rule())
        .with("message", refused.reason())
        .with("object", refused.object().orElse(null))
        .with("location", refused.location().orElse(null))
        .with("values", refused.values())
        .with(
            "failedPart",
            refused
                .failedPart()
                .map(
                    part ->
                        new JsonObject().with("check", part.check()).with("values", part.values()))
                .orElse(null))
        .with("causes", of(refused.causes()));
  }

  private static JsonObject of(Explanation node) {
    return new JsonObject()
        .with("name", node.name())
        .with("value", node.value())
        .with("omittedElements", node.omittedElements())
        .with("error", node.error())
        .with("definition", node.definition())
        .with("location", node.location())
        .with("complete", node.complete())
        .with("inputs", node.inputs().stream().map(ExplanationData::of).toList());
  }

  public static JsonObject of(Waiting each) {
    return new JsonObject()
        .with("rule", each.rule())
        .with("object", each.object())
        .with("activation", each.activation() == null ? null : each.activation().id())
        .with("arguments", each.arguments())
        .with("waitsFor", each.waitsFor())
        .with("values", each.values())
        .with("occurrences", each.occurrences())
        .with("status", each.status())
        .with("deadline", each.deadline())
        .with("due", each.due());
  }

  public static JsonObject of(Revision each) {
    return new JsonObject()
        .with("sequence", each.sequence())
        .with("time", each.time())
        .with("user", each.user())
        .with("change", of(each.change()));
  }

  public static List<JsonObject> of(List<? extends Step> steps) {
    return steps.stream().map(ExplanationData::of).toList();
  }

  private static JsonObject of(Step step) {
    if (step instanceof Step.Change change) {
      return new JsonObject()
          .with("kind", word(change.kind()))
          .with("object", change.object())
          .with("attribute", change.attribute())
          .with("before", change.before())
          .with("after", change.after())
          .with("rule", change.rule());
    } else if (step instanceof Firing firing) {
      return new JsonObject()
          .with("kind", word(firing.kind()))
          .with("rule", firing.rule())
          .with("object", firing.object())
          .with("detail", firing.detail());
    } else if (step instanceof Step.Activated started) {
      return new JsonObject()
          .with("kind", "activated")
          .with("rule", started.trigger())
          .with("object", started.object())
          .with("deadline", started.deadline());
    } else if (step instanceof Step.Emitted emitted) {
      return new JsonObject()
          .with("kind", "emitted")
          .with("name", emitted.message().name())
          .with("fields", emitted.message().fields());
    }
    return new JsonObject().with("kind", "omitted").with("count", ((Step.Omitted) step).count());
  }

  public static String word(Enum<?> kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  public static JsonObject of(QueryPlan plan) {
    return new JsonObject().with("parts", parts(plan)).with("objectsRead", plan.objectsRead());
  }

  public static List<JsonObject> parts(QueryPlan plan) {
    return plan.parts().stream()
        .map(
            part ->
                new JsonObject()
                    .with("description", part.description())
                    .with("runs", part.runs())
                    .with("objectsRead", part.objectsRead()))
        .toList();
  }
}
