package dev.tenet.internal.engine.session.verify;

import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.state.work.Standings;
import dev.tenet.internal.engine.transaction.Txn;
import java.util.function.Consumer;

/** Checks that what is stored of Drools' state fits the objects. */
final class DrlRows {
  private DrlRows() {}

  static void check(Txn tx, Consumer<String> difference) {
    DrlTables tables = tx.work().drl();
    for (Standings.Standing row : tables.standings().all()) {
      Instance object = tx.objects().byId(row.id());
      if (object == null) {
        difference.accept("object " + row.id() + " does not exist, but is marked as " + row.kind());
      } else if (row.kind() == Standings.Kind.LOGICAL
          && tables.matches().supporting(object).isEmpty()) {
        difference.accept(object + " is a logical fact, but no match supports it");
      }
    }
  }
}
