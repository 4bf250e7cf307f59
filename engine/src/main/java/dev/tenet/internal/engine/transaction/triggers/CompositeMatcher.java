package dev.tenet.internal.engine.transaction.triggers;

import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.engine.state.work.Occurrence;
import dev.tenet.internal.engine.state.work.Occurrences;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Finds the earliest match of a composite event in one history. */
final class CompositeMatcher {
  /**
   * A whole match.
   *
   * @param lasts whether it includes an event that outlives its transaction
   */
  record Found(Struct event, boolean lasts) {}

  /** A partial match: its last occurrence, and what it has found so far. */
  private record Match(long end, @Nullable Occurrence last, Found found) {}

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

  /** Null if there is none. With {@code mustLast}, matches that do not last are passed over. */
  @Nullable Found match(EventPattern pattern, Struct plain, boolean mustLast) {
    Match whole =
        match(
            pattern,
            0,
            new Match(0, null, new Found(plain, false)),
            false,
            sofar -> mustLast && !sofar.found().lasts() ? null : sofar);
    if (whole == null) {
      return null;
    }
    Found found = whole.found();
    return whole.last() == null
        ? found
        : new Found(
            found.event().with("object", whole.last().event().get("object")), found.lasts());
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
        Struct labels = sofar.found().event();
        Found more =
            new Found(
                single.label() == null ? labels : labels.with(single.label(), row.event()),
                sofar.found().lasts() || single.kind().outlivesItsTransaction());
        Match found =
            rest.complete(
                row.id() > sofar.end()
                    ? new Match(row.id(), row, more)
                    : new Match(sofar.end(), sofar.last(), more));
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
                  new Match(after, null, new Found(Struct.EMPTY, false)),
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
              new Match(after, null, sofar.found()),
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
                                  : new Match(sofar.end(), sofar.last(), both.found()))));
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
