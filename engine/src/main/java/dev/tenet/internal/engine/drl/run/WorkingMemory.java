package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Throwables;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.drools.base.reteoo.PropertySpecificUtil;
import org.drools.core.common.InternalAgendaGroup;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.rule.FactHandle;
import org.kie.internal.event.rule.RuleEventListener;

/**
 * The Drools session in which DRL rules match. No consequence fires in it: each match is handed to
 * the transaction, which can then undo, keep or store it like other work.
 */
public final class WorkingMemory {
  private final KieBase base;
  private final FactScope scope;
  private final ObjectTable objectTable;
  private final FarReads farReads;
  private final AgendaListeners listeners;
  private final Consumer<KieSession> setGlobals;
  private final StoredMatches stored;
  private final DrlErrors errors;
  private final BitSet resident = new BitSet();
  private final Map<Reaction, Set<Match>> violations = new LinkedHashMap<>();
  private @Nullable StatefulKnowledgeSessionImpl session;

  /** The session that was last started. The base holds it until it is disposed of. */
  private @Nullable KieSession undisposed;

  private MatchChanges round = new MatchChanges();
  private boolean audible;

  WorkingMemory(
      KieBase base,
      FactScope scope,
      ObjectTable objectTable,
      FarReads farReads,
      AgendaListeners listeners,
      Consumer<KieSession> setGlobals,
      StoredMatches stored) {
    this.base = base;
    this.scope = scope;
    this.objectTable = objectTable;
    this.farReads = farReads;
    this.listeners = listeners;
    this.setGlobals = setGlobals;
    this.stored = stored;
    this.errors = new DrlErrors(objectTable.plan().schema());
    for (Class<?> type : OwnRules.patternTypes(base)) {
      if (scope.types().declared(type) instanceof ClassDef matched) {
        matched.descendants().forEach(each -> resident.set(each.index()));
      }
    }
  }

  /** False at first, and after an error in a condition, which leaves Drools halfway. */
  public boolean isLoaded() {
    return session != null;
  }

  /** Starts a session over all the objects as they are. */
  public MatchChanges load(Machine machine) {
    dispose();
    StatefulKnowledgeSessionImpl fresh = (StatefulKnowledgeSessionImpl) base.newKieSession();
    undisposed = fresh;
    setGlobals.accept(fresh);
    listeners.attachToFacts(fresh, () -> audible);
    fresh.addEventListener(
        new RuleEventListener() {
          @Override
          public void onDeleteMatch(org.kie.api.runtime.rule.Match match) {
            left(match(match));
          }
        });
    session = fresh;
    try {
      return run(
          machine,
          false,
          () -> {
            objectTable
                .all()
                .forEach(
                    object -> {
                      machine.steps().pause();
                      tell(object, null);
                    });
            evaluate(rule -> true);
          });
    } catch (Throwable e) {
      session = null;
      throw e;
    }
  }

  /** Stops using the session. This allocates nothing. */
  public void drop() {
    session = null;
  }

  /** Frees the session and its facts. */
  public void dispose() {
    session = null;
    violations.clear();
    scope.forgetHandles();
    KieSession last = undisposed;
    undisposed = null;
    if (last != null) {
      last.dispose();
    }
  }

  /** Tells Drools of changes that have been undone, unheard by listeners. */
  public MatchChanges refresh(Machine machine, Map<Instance, Set<@Nullable Field>> undone) {
    return run(
        machine,
        false,
        () -> {
          undone.forEach((object, fields) -> tell(object, fields.contains(null) ? null : fields));
          evaluate(rule -> true);
        });
  }

  /**
   * Tells Drools of changes. It hears of all before it looks at any, or its indexes would go wrong.
   *
   * @param aloud whether listeners hear of the matches
   */
  public MatchChanges follow(Machine machine, List<Change> changes, boolean aloud) {
    Map<Instance, Set<Field>> changed = new LinkedHashMap<>();
    Set<Instance> farReaders = new LinkedHashSet<>();
    Set<String> farRules = new HashSet<>();
    for (Change change : changes) {
      Field field = change.field();
      boolean first =
          !resident.get(change.object().type().index())
              || changed.computeIfAbsent(change.object(), object -> new HashSet<>()).add(field);
      if (field != null && first) {
        farReads.readersOf(
            change.object(),
            field,
            (reader, rule) -> {
              if (scope.handles().containsKey(reader)) {
                farReaders.add(reader);
                farRules.add(rule);
              }
            });
      }
    }
    return changed.isEmpty() && farReaders.isEmpty()
        ? new MatchChanges()
        : run(
            machine,
            aloud,
            () -> {
              changed.forEach(
                  (object, fields) -> tell(object, fields.contains(null) ? null : fields));
              evaluate(rule -> true);
              // These facts have not changed, so only the rules that look beyond them may fire
              // again.
              audible = false;
              farReaders.forEach(object -> tell(object, null));
              if (!farReaders.isEmpty()) {
                evaluate(farRules::contains);
              }
            });
  }

  private void tell(Instance object, @Nullable Set<Field> fields) {
    if (!resident.get(object.type().index())) {
      return;
    }
    round
        .told
        .computeIfAbsent(object, unused -> new HashSet<>())
        .addAll(fields == null ? Collections.singleton(null) : fields);
    FactHandle handle = scope.handles().get(object);
    if (!object.exists()) {
      if (handle != null) {
        session().delete(scope.handles().remove(object));
      }
    } else if (handle == null) {
      scope.handles().put(object, session().insert(scope.newFact(object)));
    } else {
      session()
          .update(
              handle,
              handle.getObject(),
              fields == null
                  ? PropertySpecificUtil.allSetButTraitBitMask()
                  : scope.types().mask(object.type(), fields),
              scope.types().of(object.type()),
              null);
    }
  }

  private void evaluate(Predicate<String> mayFire) {
    // A query runs last, and may wake a rule that calls it.
    do {
      evaluateOnce(mayFire);
    } while (Stream.of(Coupling.values())
        .anyMatch(
            group ->
                !((InternalAgendaGroup) session().getAgenda().getAgendaGroup(group.toString()))
                    .isEmpty()));
  }

  private void evaluateOnce(Predicate<String> mayFire) {
    for (Coupling group : Coupling.values()) {
      session().getAgenda().getAgendaGroup(group.toString()).setFocus();
    }
    session()
        .fireAllRules(
            found -> {
              Match match = match(found);
              // With a dynamic salience Drools leaves this to the firing, and would then miss each
              // update.
              match.tuple.setQueued(false);
              if (match.isConstraint()) {
                violations.computeIfAbsent(match.rule(), rule -> new LinkedHashSet<>()).add(match);
              }
              if (mayFire.test(match.rule().name())) {
                round.arrived.add(match);
              }
              return false;
            });
    // Drools would otherwise keep each match of an activation group, waiting for one to fire.
    session().getAgenda().getActivationGroupsMap().values().forEach(group -> group.reset());
  }

  private void left(Match match) {
    round.arrived.remove(match);
    round.gone.add(match);
    violations.computeIfPresent(
        match.rule(),
        (rule, standing) -> standing.remove(match) && standing.isEmpty() ? null : standing);
  }

  private Match match(org.kie.api.runtime.rule.Match found) {
    return new Match(
        (RuleTerminalNodeLeftTuple) found,
        (Reaction) requireNonNull(objectTable.root().type().member(found.getRule().getName())),
        scope,
        session());
  }

  private MatchChanges run(Machine machine, boolean aloud, Runnable work) {
    MatchChanges started = new MatchChanges();
    round = started;
    audible = aloud;
    try {
      return evaluating(
          machine,
          () -> {
            work.run();
            return started;
          });
    } finally {
      round = new MatchChanges();
      audible = true;
    }
  }

  /** Runs conditions. An error takes the name of its rule, and ends the session. */
  <T> T evaluating(Machine machine, Supplier<T> work) {
    try {
      return scope.lend(machine, false, work);
    } catch (Throwable e) {
      StatefulKnowledgeSessionImpl broken = session;
      session = null;
      try {
        throw broken == null ? Throwables.rethrow(e) : errors.condition(e, broken);
      } finally {
        dispose();
      }
    }
  }

  public boolean stands(Match match) {
    return match.standsIn(session);
  }

  /** The standing matches of the wanted constraints. */
  public synchronized List<Match> violations(Predicate<Reaction> wanted) {
    return violations.isEmpty()
        ? List.of()
        : violations.entrySet().stream()
            .filter(rule -> wanted.test(rule.getKey()))
            .flatMap(rule -> rule.getValue().stream())
            .sorted(Match::compare)
            .toList();
  }

  /** The values of a match's variables, for a refusal. */
  public synchronized Map<String, @Nullable Object> values(Machine machine, Match match) {
    return scope.lend(machine, false, () -> stored.shown(match));
  }

  public Consequences consequences() {
    return new Consequences(scope, session(), stored);
  }

  /** Runs a query. Readers may call this at the same time. */
  public synchronized List<Map<String, @Nullable Object>> query(
      Machine machine, String name, List<@Nullable Object> arguments) {
    ensureLoaded(machine);
    return new Queries(base, scope, stored).run(this, machine, name, arguments);
  }

  /** Loads it if need be, for a transaction that has changed nothing so far. */
  public synchronized void ensureLoaded(Machine machine) {
    if (!isLoaded()) {
      load(machine);
    }
  }

  StatefulKnowledgeSessionImpl session() {
    return requireNonNull(session, "the working memory is not loaded");
  }
}
