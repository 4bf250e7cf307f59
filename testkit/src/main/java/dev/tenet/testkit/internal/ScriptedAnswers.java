package dev.tenet.testkit.internal;

import dev.tenet.Answers;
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
}
