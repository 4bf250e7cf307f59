package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import dev.tenet.Answers;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The application's answers. One search never asks the same question twice. */
public final class AnsweredCandidates implements Candidates {
  private record Move(int position, boolean increase) {}

  private final Function<Answers.Question, @Nullable Object> answerer;
  private final BiFunction<Answers.Direction, @Nullable Object, Answers.Question> questions;
  private final List<Object> answers = new ArrayList<>();
  private final Map<Object, Integer> positions = new HashMap<>();
  private final Map<Move, OptionalInt> moves = new HashMap<>();

  /** Asks the first question, unless there is a value to start from. */
  public AnsweredCandidates(
      Function<Answers.Question, @Nullable Object> answerer,
      BiFunction<Answers.Direction, @Nullable Object, Answers.Question> questions,
      @Nullable Object start) {
    this.answerer = answerer;
    this.questions = questions;
    if (start != null) {
      place(start);
      return;
    }
    Answers.Question first = questions.apply(Answers.Direction.NONE, null);
    if (place(answerer.apply(first)).isEmpty()) {
      throw Refusal.error("there is no answer to " + Text.brief(first.prompt()));
    }
  }

  @Override
  public boolean isEmpty() {
    return false;
  }

  @Override
  public Object at(int position) {
    return answers.get(position);
  }

  @Override
  public OptionalInt move(int position, boolean increase) {
    return moves.computeIfAbsent(
        new Move(position, increase),
        unused ->
            place(
                answerer.apply(
                    questions.apply(
                        increase ? Answers.Direction.INCREASE : Answers.Direction.DECREASE,
                        Values.detach(at(position))))));
  }

  private OptionalInt place(@Nullable Object answer) {
    if (answer == null) {
      return OptionalInt.empty();
    }
    if (positions.putIfAbsent(Values.key(answer), answers.size()) == null) {
      answers.add(answer);
    }
    return OptionalInt.of(requireNonNull(positions.get(Values.key(answer))));
  }
}
