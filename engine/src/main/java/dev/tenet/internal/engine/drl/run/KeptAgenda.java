package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.state.work.KeptMatches;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.core.reteoo.TupleImpl;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.jspecify.annotations.Nullable;

/**
 * Ties stored matches to Drools' own. At a commit or a savepoint the rows say exactly which matches
 * wait, so after a rollback or a restart Drools can be made to agree with them again.
 */
final class KeptAgenda {
  private final DrlTables tables;
  private final KeptMatches rows;
  private final Signatures signatures;
  private final StatefulKnowledgeSessionImpl session;
  private final IdentityHashMap<RuleTerminalNodeLeftTuple, Long> rowOf = new IdentityHashMap<>();
  private final Map<Long, RuleTerminalNodeLeftTuple> matchOf = new HashMap<>();

  /** Rows whose matches no longer stand. */
  private final Set<Long> lost = new LinkedHashSet<>();

  /** Rows that were already so when the session was loaded, as after a change of their rule. */
  private final Set<Long> orphans = new HashSet<>();

  /** Rows that a rollback has touched, with the match that each had. */
  private final Map<Long, @Nullable RuleTerminalNodeLeftTuple> doubtful = new TreeMap<>();

  KeptAgenda(DrlTables tables, Signatures signatures, StatefulKnowledgeSessionImpl session) {
    this.tables = tables;
    this.rows = tables.matches();
    this.signatures = signatures;
    this.session = session;
  }

  /** Hears that a match no longer stands. */
  void left(RuleTerminalNodeLeftTuple match) {
    Long id = rowOf.isEmpty() ? null : rowOf.remove(match);
    if (id != null) {
      matchOf.remove(id);
      lost.add(id);
    }
  }

  boolean hasLost() {
    return !lost.isEmpty();
  }

  /** The row of some match that no longer stands. */
  KeptMatches.@Nullable Kept firstLost() {
    return lost.stream().map(rows::get).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Removes the rows of the matches that no longer stand, and gives them. */
  List<KeptMatches.Kept> takeLost(Journal journal) {
    List<KeptMatches.Kept> taken = lost.stream().map(rows::get).filter(Objects::nonNull).toList();
    taken.forEach(row -> remove(journal, row, null));
    lost.clear();
    return taken;
  }

  KeptMatches.@Nullable Kept rowOf(RuleTerminalNodeLeftTuple match) {
    Long id = rowOf.isEmpty() ? null : rowOf.get(match);
    return id == null ? null : rows.get(id);
  }

  /** Says what is to be kept of a standing match. */
  void keep(
      Journal journal, RuleTerminalNodeLeftTuple match, boolean waiting, List<Long> supported) {
    KeptMatches.Kept row = rowOf(match);
    if (!waiting && supported.isEmpty()) {
      if (row != null) {
        remove(journal, row, match);
      }
    } else if (row == null || row.waiting() != waiting || !row.supported().equals(supported)) {
      KeptMatches.Kept next =
          row != null
              ? row.with(waiting, supported)
              : new KeptMatches.Kept(
                  journal.newId(Space.MATCH),
                  match.getRule().getName(),
                  signatures.of(match),
                  waiting,
                  supported);
      journal.onRollback(() -> doubtful.put(next.id(), match));
      journal.put(rows, next);
      bind(next.id(), match);
    }
  }

  void setWaiting(Journal journal, RuleTerminalNodeLeftTuple match, boolean waiting) {
    KeptMatches.Kept row = rowOf(match);
    keep(journal, match, waiting, row == null ? List.of() : row.supported());
  }

  private void remove(
      Journal journal, KeptMatches.Kept row, @Nullable RuleTerminalNodeLeftTuple match) {
    journal.onRollback(() -> doubtful.put(row.id(), match));
    journal.remove(rows, row.id());
    unbind(row.id());
  }

  private void bind(long id, RuleTerminalNodeLeftTuple match) {
    rowOf.put(match, id);
    matchOf.put(id, match);
  }

  private @Nullable RuleTerminalNodeLeftTuple unbind(long id) {
    RuleTerminalNodeLeftTuple match = matchOf.remove(id);
    if (match != null) {
      rowOf.remove(match);
    }
    return match;
  }

  /** A rule's waiting matches that have no row. Drools adds at the end, so they are the last. */
  List<RuleTerminalNodeLeftTuple> unrecorded(RuleAgendaItem rule) {
    List<RuleTerminalNodeLeftTuple> found = new ArrayList<>();
    for (TupleImpl each = rule.getRuleExecutor().getActiveMatches().getLast();
        each instanceof RuleTerminalNodeLeftTuple match && !isRecordedAsWaiting(match);
        each = each.getPrevious()) {
      found.add(match);
    }
    Collections.reverse(found);
    return found;
  }

  private boolean isRecordedAsWaiting(RuleTerminalNodeLeftTuple match) {
    KeptMatches.Kept row = rowOf(match);
    return row != null && row.waiting();
  }

  /** For a row that has changed without this hearing of it, as on a follower. */
  void doubt(long id) {
    doubtful.put(id, matchOf.get(id));
  }

  /**
   * Makes Drools' waiting matches and its focus those of the rows. False if a match may stand where
   * it cannot be found, so that only loading afresh will do.
   *
   * @param afresh whether the session has just been loaded
   */
  boolean realign(DroolsAgenda agenda, List<RuleTerminalNode> ends, boolean afresh) {
    if (afresh) {
      rows.all().forEach(row -> doubtful.put(row.id(), null));
    }
    List<RuleAgendaItem> rules = agenda.evaluateAll();
    lost.forEach(id -> doubtful.putIfAbsent(id, null));
    lost.clear();
    doubtful.keySet().stream()
        .map(this::unbind)
        .filter(Objects::nonNull)
        .forEach(DroolsAgenda::withdraw);
    rules.forEach(rule -> unrecorded(rule).forEach(DroolsAgenda::withdraw));

    List<KeptMatches.Kept> wanted =
        doubtful.keySet().stream().map(rows::get).filter(Objects::nonNull).toList();
    Map<String, Map<String, Deque<Long>>> missing = new HashMap<>();
    for (KeptMatches.Kept row : wanted) {
      RuleTerminalNodeLeftTuple match = doubtful.get(row.id());
      if (match != null && match.isMatched() && !rowOf.containsKey(match)) {
        bind(row.id(), match);
      } else if (!orphans.contains(row.id())) {
        missing
            .computeIfAbsent(row.rule(), rule -> new HashMap<>())
            .computeIfAbsent(row.signature(), same -> new ArrayDeque<>())
            .add(row.id());
      }
    }
    doubtful.clear();
    boolean sure = true;
    for (RuleTerminalNode end : missing.isEmpty() ? List.<RuleTerminalNode>of() : ends) {
      search(end, missing.getOrDefault(end.getRule().getName(), Map.of()));
    }
    for (KeptMatches.Kept row : wanted) {
      RuleTerminalNodeLeftTuple match = matchOf.get(row.id());
      if (match == null) {
        lost.add(row.id());
        sure &=
            !orphans.add(row.id())
                || afresh
                || ends.stream()
                    .noneMatch(
                        end ->
                            end.getRule().isNoLoop() && end.getRule().getName().equals(row.rule()));
      } else if (row.waiting() && !DroolsAgenda.isHandedOver(match.getRule())) {
        agenda.requeue(match);
      }
    }
    agenda.refocus(tables.focus().names());
    return sure;
  }

  /** From the end, where the matches are that have just been made again. */
  private void search(RuleTerminalNode end, Map<String, Deque<Long>> missing) {
    RuleAgendaItem rule = missing.isEmpty() ? null : session.getNodeMemory(end).getRuleAgendaItem();
    for (TupleImpl each =
            rule == null ? null : rule.getRuleExecutor().getDormantMatches().getLast();
        !missing.isEmpty() && each instanceof RuleTerminalNodeLeftTuple match;
        each = each.getPrevious()) {
      if (match.isMatched() && !rowOf.containsKey(match)) {
        missing.computeIfPresent(
            signatures.of(match),
            (same, ids) -> {
              bind(ids.removeLast(), match);
              return ids.isEmpty() ? null : ids;
            });
      }
    }
  }
}
