package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.engine.state.work.Occurrence;
import dev.tenet.internal.engine.state.work.Occurrences;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Finds the earliest match of a composite event in one history. */
final class CompositeMatcher {
  /** A partial match: its last occurrence, and the labels so far. */
  private record Match(long end, @Nullable Occurrence last, Struct labels) {}

  /** Takes a partial match, and gives the whole one that it leads to, if any. */
  @FunctionalInterface
  private interface Rest {
    @Nullable Match complete(Match sofar);
  }

  private final Occurrences occurrences;
  private final long activation;
  private final long lastId;
  private final Instant now;

  CompositeMatcher(Occurrences occurrences, long activation, long lastId, Instant now) {
    this.occurrences = occurrences;
    this.activation = activation;
    this.lastId = lastId;
    this.now = now;
  }

  /** The event record of the match, or null. */
  @Nullable Struct match(EventPattern pattern, Struct plain) {
    Match found = match(pattern, 0, new Match(0, null, plain), false, sofar -> sofar);
    if (found == null) {
      return null;
    }
    return found.last() == null
        ? found.labels()
        : found.labels().with("object", found.last().event().get("object"));
  }

  /**
   * Matches occurrences later than {@code after}. The earliest one always serves best, unless a
   * {@code not} comes later; only then, if {@code tryAll}, are the others tried.
   */
  private @Nullable Match match(
      EventPattern pattern, long after, Match sofar, boolean tryAll, Rest rest) {
    if (pattern instanceof EventPattern.Single single) {
      for (Occurrence row = next(single, after);
          row != null;
          row = tryAll ? next(single, row.id()) : null) {
        Struct labels =
            single.label() == null
                ? sofar.labels()
                : sofar.labels().with(single.label(), row.event());
        Match found =
            rest.complete(
                row.id() > sofar.end()
                    ? new Match(row.id(), row, labels)
                    : new Match(sofar.end(), sofar.last(), labels));
        if (found != null) {
          return found;
        }
      }
      return null;
    }
    if (pattern instanceof EventPattern.Absent absent) {
      return match(
                  absent.pattern(),
                  after,
                  new Match(after, null, Struct.EMPTY),
                  false,
                  found -> found)
              == null
          ? rest.complete(sofar)
          : null;
    }
    EventPattern.Joined joined = (EventPattern.Joined) pattern;
    return switch (joined.operator()) {
      case AND ->
          match(
              joined.left(),
              after,
              sofar,
              tryAll,
              left -> match(joined.right(), after, left, tryAll, rest));
      case THEN ->
          match(
              joined.left(),
              after,
              new Match(after, null, sofar.labels()),
              tryAll || hasAbsence(joined.right()),
              left ->
                  match(
                      joined.right(),
                      left.end(),
                      left,
                      tryAll,
                      both ->
                          rest.complete(
                              both.end() > sofar.end()
                                  ? both
                                  : new Match(sofar.end(), sofar.last(), both.labels()))));
      case OR -> {
        Match left = match(joined.left(), after, sofar, tryAll, rest);
        Match right = match(joined.right(), after, sofar, tryAll, rest);
        yield left == null || (right != null && right.end() < left.end()) ? right : left;
      }
    };
  }

  private @Nullable Occurrence next(EventPattern.Single single, long after) {
    Occurrence row = occurrences.after(activation, single.position(), after);
    while (row != null && row.expires() != null && !row.expires().isAfter(now)) {
      row = occurrences.after(activation, single.position(), row.id());
    }
    return row == null || row.id() > lastId ? null : row;
  }

  private static boolean hasAbsence(EventPattern pattern) {
    return pattern instanceof EventPattern.Absent
        || (pattern instanceof EventPattern.Joined joined
            && (hasAbsence(joined.left()) || hasAbsence(joined.right())));
  }
}
