package dev.tenet.internal.engine.transaction.longs;

import dev.tenet.Answers;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Wish;
import dev.tenet.internal.engine.program.design.Designs;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.LongTransactions;
import dev.tenet.internal.engine.state.work.Searches;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs {@code solve}: in a step so that its questions are stored, and otherwise as it is. */
public final class Solving {
  private final Workspace tx;
  private final Designs designs;
  private final LongWork longs;
  private final Searches searches;
  private @Nullable StoredSearch running;

  public Solving(Workspace tx, Designs designs, LongWork longs, Searches searches) {
    this.tx = tx;
    this.designs = designs;
    this.longs = longs;
    this.searches = searches;
  }

  /** Whom the running search asks. */
  public Answers answers() {
    return running == null ? tx.policy().answers() : running;
  }

  public void solve(Instance object, Stmt.Solve statement) {
    LongTransactions.Open owner = longs.current();
    Runnable solver = () -> designs.solve(tx, object, statement);
    if (owner == null) {
      solver.run();
    } else {
      run(StoredSearch.afresh(tx, searches, owner), object, statement.wishes(), solver);
    }
  }

  /** Resumes the search that waits for an answer, as a step. */
  public void answer(String name, long question, @Nullable Object answer) {
    LongTransactions.Open owner = longs.require(name);
    Searches.Waiting waiting = searches.get(question);
    Instance object =
        waiting == null || waiting.owner() != owner.id()
            ? null
            : tx.objects().byId(waiting.object());
    if (waiting == null || object == null) {
      throw Refusal.error(
          Text.literal(name) + " does not wait for an answer to question " + question);
    }
    longs.step(name);
    run(
        StoredSearch.resumed(tx, searches, owner, waiting, answer),
        object,
        waiting.wishes(),
        () -> designs.resume(tx, object, waiting.wishes()));
  }

  private void run(
      StoredSearch search, Instance object, Map<String, Set<Wish>> wishes, Runnable solver) {
    StoredSearch outer = running;
    running = search;
    try {
      search.run(object, wishes, solver);
    } finally {
      running = outer;
    }
  }
}
