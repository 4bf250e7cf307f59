package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.Answers;
import dev.tenet.LongTransaction;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the answers that a step lists, in order, also to the separate actions that it fires. */
final class ScriptedAnswers implements Answers {
  private final Narrator narrator;
  private final Map<String, Iterator<String>> left = new HashMap<>();

  ScriptedAnswers(Narrator narrator) {
    this.narrator = narrator;
  }

  /** Replaces whatever answers are left. */
  synchronized void offer(Map<String, List<String>> answers) {
    left.clear();
    answers.forEach((entry, texts) -> left.put(entry, texts.iterator()));
  }

  @Override
  public synchronized @Nullable Object answer(Question question) {
    Iterator<String> texts = left.getOrDefault(question.entry(), Collections.emptyIterator());
    String text = texts.hasNext() ? texts.next() : null;
    narrator.effect("asked: " + question.prompt() + " " + (text == null ? "(no answer)" : text));
    return text == null ? null : question.parse(text);
  }

  /**
   * Gives what is left to the stored questions, and says whether any took an answer. An empty one
   * is none.
   */
  synchronized boolean answerStored(LongTransaction open) {
    boolean any = false;
    for (LongTransaction.Question question = nextAnswerable(open);
        question != null;
        question = nextAnswerable(open)) {
      String text = requireNonNull(left.get(question.entry())).next();
      narrator.effect(
          "answered: " + question.prompt() + " " + (text.isEmpty() ? "(no other)" : text));
      open.answer(question.id(), text.isEmpty() ? null : text);
      any = true;
    }
    return any;
  }

  private LongTransaction.@Nullable Question nextAnswerable(LongTransaction open) {
    return open.info().stream()
        .flatMap(info -> info.questions().stream())
        .filter(
            question -> left.getOrDefault(question.entry(), Collections.emptyIterator()).hasNext())
        .findFirst()
        .orElse(null);
  }
}
