package dev.tenet.internal.engine.state.work;

import dev.tenet.Answers;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The searches of {@code solve} that wait for an answer. They resume by running again. */
public final class Searches extends LongParts<Searches.Waiting> {
  /** A question. Objects in it are {@link ObjectRef}s, so it keeps none alive. */
  public record Asked(
      long object, String entry, Answers.Direction direction, @Nullable Object previous) {
    public boolean isSameAs(Asked other) {
      return object == other.object
          && entry.equals(other.entry)
          && direction == other.direction
          && ((previous instanceof ObjectRef a && other.previous instanceof ObjectRef b)
              ? a.id() == b.id()
              : Values.equal(previous, other.previous));
    }
  }

  /** Null says that there is no other value. */
  public record Answered(Asked question, @Nullable Object answer) {}

  /**
   * One search. Its id is that of its question, and so changes with each.
   *
   * @param wishes the words after {@code with}, by entry
   */
  public record Waiting(
      long id,
      long owner,
      long object,
      Map<String, Set<Wish>> wishes,
      List<Answered> answers,
      Asked question,
      String prompt)
      implements Part {}

  Searches(Undo undo) {
    super(Space.SEARCH, undo);
  }

  @Override
  public boolean write(Waiting row, Output out) {
    out.number(row.owner()).number(row.object()).number(row.wishes().size());
    new TreeMap<>(row.wishes())
        .forEach(
            (entry, wishes) ->
                out.text(entry).value(wishes.stream().map(Wish::name).sorted().toList()));
    out.number(row.answers().size());
    row.answers().forEach(each -> write(each.question(), out).value(each.answer()));
    write(row.question(), out).value(row.prompt());
    return true;
  }

  private static Output write(Asked question, Output out) {
    return out.number(question.object())
        .text(question.entry())
        .text(question.direction().name())
        .value(question.previous());
  }

  @Override
  public Waiting read(long id, Input in) {
    long owner = in.number();
    long object = in.number();
    Map<String, Set<Wish>> wishes = new TreeMap<>();
    for (int left = in.count(); left > 0; left--) {
      String entry = in.text();
      List<?> names = in.required(List.class);
      wishes.put(
          entry,
          names.stream()
              .map(name -> Wish.valueOf(String.valueOf(name)))
              .collect(Collectors.toSet()));
    }
    List<Answered> answers = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      answers.add(new Answered(question(in), in.value()));
    }
    return new Waiting(
        id, owner, object, wishes, List.copyOf(answers), question(in), in.required(String.class));
  }

  private static Asked question(Input in) {
    return new Asked(in.number(), in.text(), Answers.Direction.valueOf(in.text()), in.value());
  }
}
