package dev.tenet.internal.json;

import dev.tenet.LongTransaction;

/** Turns long transactions into JSON. */
public final class LongData {
  private LongData() {}

  public static JsonObject of(LongTransaction.Info open) {
    return new JsonObject()
        .with("id", open.id())
        .with("name", open.name())
        .with("began", open.began())
        .with("user", open.user())
        .with("steps", open.steps())
        .with("deadline", open.deadline())
        .with("compensations", open.compensations())
        .with("pending", open.pending())
        .with("checks", open.checks().stream().map(LongData::of).toList())
        .with("questions", open.questions().stream().map(LongData::of).toList())
        .with("failure", open.failure());
  }

  private static JsonObject of(LongTransaction.Check check) {
    return new JsonObject()
        .with("rule", check.rule())
        .with("object", check.object())
        .with("message", check.message());
  }

  private static JsonObject of(LongTransaction.Question question) {
    return new JsonObject()
        .with("id", question.id())
        .with("object", question.object())
        .with("entry", question.entry())
        .with("prompt", question.prompt())
        .with("direction", ExplanationData.word(question.direction()))
        .with("previous", question.previous());
  }
}
