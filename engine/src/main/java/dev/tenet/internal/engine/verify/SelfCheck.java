package dev.tenet.internal.engine.verify;

import dev.tenet.internal.engine.eval.Policy;
import dev.tenet.internal.engine.store.Audit;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.transaction.workspace.Context;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks a database against itself. Each derived value is compared with its definition over the
 * values that are kept, so if none differs, all are what a computation from the attributes alone
 * would give.
 */
public final class SelfCheck {
  private static final int MOST_NAMED = 1000;

  private final List<String> differences = new ArrayList<>();
  private long unnamed;

  private SelfCheck() {}

  /**
   * Names each difference, and changes nothing. The transaction is a new one, or one that has
   * finished and waits to commit.
   */
  public static List<String> differences(Txn checked) {
    Txn tx = new Txn(checked.db(), withoutLimit(checked.context()));
    SelfCheck check = new SelfCheck();
    Audit.run(tx.db().objects(), check::add);
    new Links(tx.db(), check::add).check();
    Written written = new Written(tx);
    new Derivations(tx, written, check::add).check();
    new RuleStates(tx, written, check::add).check();
    if (check.unnamed > 0) {
      check.differences.add("and " + check.unnamed + " more differences");
    }
    return List.copyOf(check.differences);
  }

  /** The limit on steps is for the application's work, and would pass for an error in a value. */
  private static Context withoutLimit(Context context) {
    Policy policy = context.policy();
    return new Context(
        context.now(),
        context.moment(),
        context.user(),
        context.depth(),
        new Policy(
            policy.guard(),
            policy.answers(),
            policy.maxFirings(),
            policy.maxRepeats(),
            Long.MAX_VALUE,
            policy.maxDesignSteps(),
            policy.historyChanges(),
            policy.historyAge(),
            false));
  }

  private void add(String difference) {
    if (differences.size() < MOST_NAMED) {
      differences.add(difference);
    } else {
      unnamed++;
    }
  }
}
