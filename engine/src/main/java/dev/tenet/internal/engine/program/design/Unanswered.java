package dev.tenet.internal.engine.program.design;

import dev.tenet.Answers;

/** Ends a search whose question is to be answered later. */
public final class Unanswered extends RuntimeException {
  private final transient Answers.Question question;

  public Unanswered(Answers.Question question) {
    super(null, null, false, false);
    this.question = question;
  }

  public Answers.Question question() {
    return question;
  }
}
