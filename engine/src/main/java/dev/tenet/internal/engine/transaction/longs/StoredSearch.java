package dev.tenet.internal.engine.transaction.longs;

import static java.util.Objects.requireNonNull;

import dev.tenet.Answers;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.design.Unanswered;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.LongTransactions.Open;
import dev.tenet.internal.engine.state.work.Searches;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One {@code solve} in a step. A question that has no answer ends the search, and is stored with
 * the answers so far. A search is repeatable, so running it again with those resumes it.
 */
final class StoredSearch implements Answers {
  private static final int MOST_ANSWERS = 1_000;

  private final Workspace tx;
  private final Searches searches;
  private final Open owner;
  private final List<Searches.Answered> earlier;
  private final Searches.@Nullable Answered latest;
  private final List<Searches.Answered> used = new ArrayList<>();

  private StoredSearch(
      Workspace tx,
      Searches searches,
      Open owner,
      List<Searches.Answered> earlier,
      Searches.@Nullable Answered latest) {
    this.tx = tx;
    this.searches = searches;
    this.owner = owner;
    this.earlier = earlier;
    this.latest = latest;
  }

  static StoredSearch afresh(Workspace tx, Searches searches, Open owner) {
    return new StoredSearch(tx, searches, owner, List.of(), null);
  }

  static StoredSearch resumed(
      Workspace tx,
      Searches searches,
      Open owner,
      Searches.Waiting waiting,
      @Nullable Object answer) {
    return new StoredSearch(
        tx,
        searches,
        owner,
        waiting.answers(),
        new Searches.Answered(waiting.question(), Values.detach(answer)));
  }

  /** {@code search} must put its questions to this. It takes the place of the object's last one. */
  void run(Instance object, Map<String, Set<Wish>> wishes, Runnable search) {
    searches.of(owner).stream()
        .filter(row -> row.object() == object.id())
        .toList()
        .forEach(row -> tx.journal().remove(searches, row.id()));
    try {
      search.run();
    } catch (Unanswered waits) {
      Searches.Waiting row =
          new Searches.Waiting(
              tx.journal().newId(Space.SEARCH),
              owner.id(),
              object.id(),
              wishes,
              List.copyOf(used),
              asked(waits.question()),
              waits.question().prompt());
      tx.journal().put(searches, row);
      tx.warn(
          object
              + " is not solved yet; it waits for an answer to question "
              + row.id()
              + ": "
              + row.prompt());
    }
  }

  private static Searches.Asked asked(Question question) {
    return new Searches.Asked(
        question.object().id(), question.entry(), question.direction(), question.previous());
  }

  @Override
  public @Nullable Object answer(Question question) {
    if (used.size() == MOST_ANSWERS) {
      throw Refusal.error(
          "a search in a long transaction may ask at most " + MOST_ANSWERS + " questions");
    }
    Searches.Asked asked = asked(question);
    if (latest != null && latest.question().isSameAs(asked)) {
      try {
        return use(asked, fitted(question, latest.answer()));
      } catch (IllegalArgumentException e) {
        throw Refusal.error("the answer is wrong: " + e.getMessage(), e);
      }
    }
    for (Searches.Answered each : earlier) {
      if (each.question().isSameAs(asked) && stillFits(question, each.answer())) {
        return use(asked, each.answer());
      }
    }
    Object given = tx.policy().answers().answer(question);
    if (given == null) {
      throw new Unanswered(question);
    }
    return use(
        asked,
        Values.detach(
            JavaValues.normalize(
                given,
                other -> other instanceof ObjectRef ref ? tx.objects().byId(ref.id()) : null)));
  }

  private @Nullable Object use(Searches.Asked question, @Nullable Object answer) {
    used.add(new Searches.Answered(question, answer));
    return answer;
  }

  private static @Nullable Object fitted(Question question, @Nullable Object answer) {
    return answer instanceof String text ? question.parse(text) : answer;
  }

  /** Its object may have been deleted since, or the schema changed. Then it is asked for again. */
  private boolean stillFits(Question question, @Nullable Object answer) {
    Instance object = tx.objects().byId(question.object().id());
    try {
      Object value =
          JavaValues.normalize(
              answer, other -> other instanceof ObjectRef ref ? tx.objects().byId(ref.id()) : null);
      var unused =
          Fitting.WIDENING.fit(
              value,
              ((Property) requireNonNull(requireNonNull(object).type().member(question.entry())))
                  .field()
                  .type());
      return true;
    } catch (IllegalArgumentException unfit) {
      return false;
    }
  }
}
