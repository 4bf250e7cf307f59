package dev.tenet.internal.json;

import static dev.tenet.internal.json.Json.record;

import dev.tenet.ClassInfo;
import dev.tenet.Commit;
import dev.tenet.Diagnostic;
import dev.tenet.Failure;
import dev.tenet.Message;
import dev.tenet.RuleInfo;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the records of the public API into the maps and lists that {@link Json} writes. */
public final class RecordData {
  private RecordData() {}

  public static Map<String, @Nullable Object> of(Commit commit) {
    return record(
        "sequence",
        commit.sequence(),
        "time",
        commit.time(),
        "warnings",
        commit.warnings(),
        "fired",
        ExplanationData.of(commit.fired()),
        "messages",
        commit.messages().stream().map(RecordData::of).toList());
  }

  public static Map<String, @Nullable Object> of(Message message) {
    return record(
        "id",
        message.id(),
        "name",
        message.name(),
        "time",
        message.time(),
        "fields",
        message.fields());
  }

  public static Map<String, @Nullable Object> of(Failure failure) {
    return record(
        "id",
        failure.id(),
        "rule",
        failure.rule(),
        "object",
        failure.object(),
        "message",
        failure.message(),
        "attempts",
        failure.attempts());
  }

  public static Map<String, @Nullable Object> of(Diagnostic problem) {
    return record(
        "line",
        problem.location().line(),
        "column",
        problem.location().column(),
        "message",
        problem.message(),
        "hint",
        problem.hint());
  }

  public static Map<String, @Nullable Object> of(RuleInfo rule) {
    return record(
        "name",
        rule.name(),
        "kind",
        rule.kind(),
        "owner",
        rule.owner(),
        "mode",
        rule.agendaGroup(),
        "priority",
        rule.salience(),
        "watches",
        rule.catchment().stream().map(row -> row.update().target()).distinct().toList(),
        "salience",
        rule.salience(),
        "agendaGroup",
        rule.agendaGroup(),
        "run",
        rule.run(),
        "status",
        rule.status(),
        "text",
        rule.text(),
        "location",
        rule.location(),
        "catchment",
        rule.catchment().stream()
            .map(row -> record("update", row.update(), "objects", row.objects()))
            .toList(),
        "effects",
        rule.effects(),
        "triggers",
        rule.triggers().stream()
            .map(link -> record("rule", link.rule(), "by", link.by()))
            .toList());
  }

  public static Map<String, @Nullable Object> of(ClassInfo type) {
    return record(
        "name",
        type.name(),
        "parents",
        type.parents(),
        "abstract",
        type.isAbstract(),
        "transient",
        type.isTransient(),
        "key",
        type.key(),
        "attributes",
        type.attributes().stream().map(RecordData::of).toList(),
        "derived",
        type.derived().stream()
            .map(each -> record("name", each.name(), "owner", each.owner(), "type", each.type()))
            .toList(),
        "methods",
        type.methods().stream().map(RecordData::of).toList(),
        "triggers",
        type.triggers().stream().map(RecordData::of).toList());
  }

  private static Map<String, @Nullable Object> of(ClassInfo.Attribute each) {
    return record(
        "name",
        each.name(),
        "owner",
        each.owner(),
        "type",
        each.type(),
        "required",
        each.required(),
        "unique",
        each.unique(),
        "inverse",
        each.inverse(),
        "choices",
        each.choices());
  }

  private static Map<String, @Nullable Object> of(ClassInfo.Signature each) {
    return record(
        "name",
        each.name(),
        "owner",
        each.owner(),
        "parameters",
        each.parameters(),
        "returns",
        each.returns());
  }
}
