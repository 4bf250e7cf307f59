package dev.tenet.internal.json;

import dev.tenet.ClassInfo;
import dev.tenet.Commit;
import dev.tenet.Diagnostic;
import dev.tenet.Failure;
import dev.tenet.Message;
import dev.tenet.Outbox;
import dev.tenet.RuleInfo;

/** Turns the records of the public API into JSON. */
public final class RecordData {
  private RecordData() {}

  public static JsonObject of(Commit commit) {
    return new JsonObject()
        .with("sequence", commit.sequence())
        .with("time", commit.time())
        .with("warnings", commit.warnings())
        .with("fired", ExplanationData.of(commit.fired()))
        .with("messages", commit.messages().stream().map(RecordData::of).toList());
  }

  public static JsonObject of(Message message) {
    return new JsonObject()
        .with("id", message.id())
        .with("name", message.name())
        .with("time", message.time())
        .with("fields", message.fields());
  }

  public static JsonObject of(Outbox.Status status) {
    Outbox.Stall stall = status.stall();
    return new JsonObject()
        .with("failures", status.failures())
        .with("setAside", status.setAside())
        .with(
            "stall",
            stall == null
                ? null
                : new JsonObject()
                    .with("message", of(stall.message()))
                    .with("error", stall.error())
                    .with("failures", stall.failures())
                    .with("nextTry", stall.nextTry()));
  }

  public static JsonObject of(Failure failure) {
    return new JsonObject()
        .with("id", failure.id())
        .with("rule", failure.rule())
        .with("object", failure.object())
        .with("message", failure.message())
        .with("attempts", failure.attempts());
  }

  public static JsonObject of(Diagnostic problem) {
    return new JsonObject()
        .with("line", problem.location().line())
        .with("column", problem.location().column())
        .with("message", problem.message())
        .with("hint", problem.hint());
  }

  public static JsonObject of(RuleInfo rule) {
    return new JsonObject()
        .with("name", rule.name())
        .with("kind", rule.kind())
        .with("owner", rule.owner())
        .with("salience", rule.salience())
        .with("agendaGroup", rule.agendaGroup())
        .with("run", rule.run())
        .with("status", rule.status())
        .with("text", rule.text())
        .with("location", rule.location())
        .with(
            "catchment",
            rule.catchment().stream()
                .map(
                    row ->
                        new JsonObject()
                            .with("update", row.update())
                            .with("objects", row.objects()))
                .toList())
        .with("effects", rule.effects())
        .with(
            "triggers",
            rule.triggers().stream()
                .map(link -> new JsonObject().with("rule", link.rule()).with("by", link.by()))
                .toList());
  }

  public static JsonObject of(ClassInfo type) {
    return new JsonObject()
        .with("name", type.name())
        .with("parents", type.parents())
        .with("abstract", type.isAbstract())
        .with("transient", type.isTransient())
        .with("key", type.key())
        .with("attributes", type.attributes().stream().map(RecordData::of).toList())
        .with(
            "derived",
            type.derived().stream()
                .map(
                    each ->
                        new JsonObject()
                            .with("name", each.name())
                            .with("owner", each.owner())
                            .with("type", each.type()))
                .toList())
        .with("methods", type.methods().stream().map(RecordData::of).toList())
        .with("triggers", type.triggers().stream().map(RecordData::of).toList());
  }

  private static JsonObject of(ClassInfo.Attribute each) {
    return new JsonObject()
        .with("name", each.name())
        .with("owner", each.owner())
        .with("type", each.type())
        .with("required", each.required())
        .with("unique", each.unique())
        .with("inverse", each.inverse())
        .with("choices", each.choices());
  }

  private static JsonObject of(ClassInfo.Signature each) {
    return new JsonObject()
        .with("name", each.name())
        .with("owner", each.owner())
        .with("parameters", each.parameters())
        .with("returns", each.returns());
  }
}
