package dev.tenet.internal.engine.transaction.agenda;

import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** The priorities that stand in for declared ones. */
public interface Ranking {
  /** False while every rule has its declared priority. */
  boolean isInUse();

  /** Another number whenever a priority may have changed. */
  long version();

  /** The salience of an item, whose subject is null if it has none. */
  int salience(AgendaRule turn, @Nullable Instance subject, int declared);
}
