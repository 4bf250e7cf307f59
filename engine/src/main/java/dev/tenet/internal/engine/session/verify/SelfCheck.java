package dev.tenet.internal.engine.session.verify;

import dev.tenet.internal.engine.state.objects.IndexAudit;
import dev.tenet.internal.engine.transaction.Txn;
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
    Txn tx = checked.sibling();
    // The limits are for the application's work, and would pass for an error in a value.
    tx.steps().lift();
    SelfCheck check = new SelfCheck();
    IndexAudit.run(tx.objects(), check::add);
    tx.work().tasks().rows().audit(check::add);
    new Links(tx.program(), tx.objects(), check::add).check();
    DrlRows.check(tx, check::add);
    AsWritten written = new AsWritten(tx);
    new Derivations(tx, written, check::add).check();
    new RuleStates(tx, written, check::add).check();
    if (check.unnamed > 0) {
      check.differences.add("and " + check.unnamed + " more differences");
    }
    return List.copyOf(check.differences);
  }

  private void add(String difference) {
    if (differences.size() < MOST_NAMED) {
      differences.add(difference);
    } else {
      unnamed++;
    }
  }
}
