package dev.tenet.internal.engine.drl.run;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.DrlTables;
import dev.tenet.internal.engine.state.work.Standings;
import dev.tenet.internal.engine.transaction.workspace.Workspace;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.RuleTerminalNode;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.definition.KiePackage;
import org.kie.api.runtime.KieSession;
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
  private final InterfaceFacts resident;
  private final Map<Reaction, Set<Match>> violations = new LinkedHashMap<>();
  private final IdentityHashMap<RuleImpl, Reaction> rules = new IdentityHashMap<>();
  private final List<RuleTerminalNode> ends = new ArrayList<>();

  /** Null unless the DRL is stateful. */
  private final @Nullable DrlTables tables;

  private final boolean handsOver;

  /** What goes with one session. */
  private record Loaded(
      StatefulKnowledgeSessionImpl session,
      DroolsAgenda agenda,
      Consequences consequences,
      @Nullable KeptAgenda kept,
      @Nullable TwinFacts twinFacts) {}

  private @Nullable Loaded loaded;

  /** The session that was last started. The base holds it until it is disposed of. */
  private @Nullable KieSession undisposed;

  private MatchChanges round = new MatchChanges();
  private boolean audible;
  private boolean firesAloud = true;

  WorkingMemory(
      KieBase base,
      FactScope scope,
      ObjectTable objectTable,
      FarReads farReads,
      AgendaListeners listeners,
      Consumer<KieSession> setGlobals,
      StoredMatches stored,
      @Nullable DrlTables tables) {
    this.tables = tables;
    this.base = base;
    this.scope = scope;
    this.objectTable = objectTable;
    this.farReads = farReads;
    this.listeners = listeners;
    this.setGlobals = setGlobals;
    this.stored = stored;
    this.errors = new DrlErrors(objectTable.plan().schema());
    resident = new InterfaceFacts(base, scope, objectTable.plan().schema(), tables != null);
    for (KiePackage each : base.getKiePackages()) {
      for (var rule : each.getRules()) {
        if (objectTable.root().type().member(rule.getName()) instanceof Reaction declared
            && declared.drl() != null) {
          rules.put((RuleImpl) rule, declared);
          ends.addAll(DrlProgram.endsOf(base, (RuleImpl) rule));
        }
      }
    }
    handsOver =
        tables == null
            || !resident.isEmpty()
            || rules.keySet().stream().anyMatch(DroolsAgenda::isHandedOver);
  }

  /** False if every fact is a twin, and every match waits on Drools' own agenda. */
  boolean handsOver() {
    return handsOver;
  }

  /** Null for a query. */
  @Nullable Reaction rule(RuleImpl compiled) {
    return rules.get(compiled);
  }

  /** False at first, and after an error in a condition, which leaves Drools halfway. */
  public boolean isLoaded() {
    return loaded != null;
  }

  /**
   * Starts a session over all the objects as they are.
   *
   * @param isNew whether the matches on Drools' agenda are to stay there, as in a new database
   */
  public MatchChanges load(Machine machine, boolean isNew) {
    dispose();
    StatefulKnowledgeSessionImpl fresh = (StatefulKnowledgeSessionImpl) base.newKieSession();
    undisposed = fresh;
    setGlobals.accept(fresh);
    listeners.attachToFacts(fresh, () -> audible, () -> firesAloud);
    List<RuleImpl> all = List.copyOf(rules.keySet());
    if (tables != null) {
      BlockedMatches.watch(fresh, all);
    }
    fresh.addEventListener(
        new RuleEventListener() {
          @Override
          public void onDeleteMatch(org.kie.api.runtime.rule.Match match) {
            left((RuleTerminalNodeLeftTuple) match);
          }
        });
    KeptAgenda kept = tables == null ? null : new KeptAgenda(tables, new Signatures(scope), fresh);
    DroolsAgenda agenda =
        new DroolsAgenda(
            fresh,
            all,
            tables != null,
            tuple ->
                requireNonNull(kept)
                    .setWaiting(((Workspace) scope.machine()).journal(), tuple, false));
    loaded =
        new Loaded(
            fresh,
            agenda,
            new Consequences(scope, fresh, agenda, stored, !listeners.isEmpty()),
            kept,
            tables == null ? null : new TwinFacts(twins(), fresh, agenda));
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
                      enter(object);
                    });
            evaluate(rule -> true);
            if (kept != null) {
              twins().keep();
              if (!isNew) {
                kept.realign(agenda, ends, true);
              }
            }
          });
    } catch (Throwable e) {
      loaded = null;
      throw e;
    }
  }

  private void enter(Instance object) {
    if (tables == null || twins().types().of(object.type()) == null) {
      tell(object, null);
      return;
    }
    try {
      twinFacts().show(twins().of(object), !tables.standings().is(object, Standings.Kind.PART));
    } catch (IllegalArgumentException unfit) {
      throw Refusal.error(object + " cannot be made in Java: " + unfit.getMessage(), unfit);
    }
  }

  /** Stops using the session. This allocates nothing. */
  public void drop() {
    loaded = null;
  }

  /** Frees the session and its facts. */
  public void dispose() {
    loaded = null;
    violations.clear();
    scope.forgetFacts();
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
  MatchChanges follow(
      Machine machine, List<Change> changes, boolean aloud, @Nullable StatefulPart part) {
    Map<Instance, Set<Field>> changed = new LinkedHashMap<>();
    Set<Instance> farReaders = new LinkedHashSet<>();
    Set<String> farRules = new HashSet<>();
    for (Change change : changes) {
      Field field = change.field();
      boolean first =
          !resident.includes(change.object())
              || changed.computeIfAbsent(change.object(), object -> new HashSet<>()).add(field);
      if (field != null && first) {
        farReads.readersOf(
            change.object(),
            field,
            (reader, rule) -> {
              if (scope.handles().containsKey(reader)
                  || (tables != null && twins().existing(reader) != null)) {
                farReaders.add(reader);
                farRules.add(rule);
              }
            });
      }
    }
    return changed.isEmpty() && farReaders.isEmpty() && !agenda().isStirred()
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
              if (!farReaders.isEmpty()) {
                tellFar(farReaders, farRules, part);
              }
            });
  }

  private void tellFar(Set<Instance> readers, Set<String> farRules, @Nullable StatefulPart part) {
    boolean reachesAgenda = part != null && readers.stream().anyMatch(scope.handles()::containsKey);
    if (part != null && reachesAgenda) {
      part.record(rule -> true);
    }
    for (Instance reader : readers) {
      Twin twin = tables == null ? null : twins().existing(reader);
      if (twin != null) {
        twinFacts().recheck(twin);
      } else {
        tell(reader, null);
      }
    }
    evaluate(farRules::contains);
    if (part != null && reachesAgenda) {
      part.record(rule -> farRules.contains(rule.name()));
    }
  }

  private void tell(Instance object, @Nullable Set<Field> fields) {
    if (!resident.includes(object)) {
      return;
    }
    round
        .told
        .computeIfAbsent(object, unused -> new HashSet<>())
        .addAll(fields == null ? Collections.singleton(null) : fields);
    resident.tell(agenda(), facts(), object, fields);
  }

  private void evaluate(Predicate<String> mayFire) {
    agenda()
        .handOver(
            found -> {
              Match match = match(found);
              // With a dynamic salience Drools leaves this to the firing, and would then miss each
              // update.
              match.tuple.setQueued(false);
              // It would otherwise keep each match of an activation group, waiting for one to fire.
              DroolsAgenda.leaveActivationGroup(match.tuple);
              if (match.isConstraint()) {
                violations.computeIfAbsent(match.rule(), rule -> new LinkedHashSet<>()).add(match);
              }
              if (mayFire.test(match.rule().name())) {
                round.arrived.add(match);
              }
              return false;
            });
  }

  private void left(RuleTerminalNodeLeftTuple tuple) {
    if (tables != null) {
      kept().left(tuple);
    }
    if (tables == null || DroolsAgenda.isHandedOver(tuple.getRule())) {
      left(match(tuple));
    }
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
        requireNonNull(rules.get((RuleImpl) found.getRule())),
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
  <T extends @Nullable Object> T evaluating(Machine machine, Supplier<T> work) {
    try {
      return scope.lend(machine, false, work);
    } catch (Throwable e) {
      Loaded broken = loaded;
      loaded = null;
      try {
        throw broken == null ? Throwables.rethrow(e) : errors.condition(e, broken.session());
      } finally {
        dispose();
      }
    }
  }

  public boolean stands(Match match) {
    return match.standsIn(loaded == null ? null : loaded.session());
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

  Consequences consequences() {
    return loaded().consequences();
  }

  DroolsAgenda agenda() {
    return loaded().agenda();
  }

  KeptAgenda kept() {
    return requireNonNull(loaded().kept());
  }

  Twins twins() {
    return scope.twins();
  }

  TwinFacts twinFacts() {
    return requireNonNull(loaded().twinFacts());
  }

  /** Has Drools take a rule's next match off its agenda. Listeners hear of the firing later. */
  @Nullable Match pick(Machine machine, RuleAgendaItem rule) {
    firesAloud = false;
    try {
      RuleTerminalNodeLeftTuple picked = evaluating(machine, () -> agenda().pick(rule));
      return picked == null ? null : match(picked);
    } finally {
      firesAloud = true;
    }
  }

  /** Changes facts unheard by listeners, and with no group in focus. */
  void restoring(Machine machine, Runnable work) {
    run(
        machine,
        false,
        () -> {
          agenda().setOrigin(null);
          agenda().unfocus();
          work.run();
          agenda().unfocus();
        });
  }

  /** Makes Drools' agenda agree with what is stored. False if that needs a new session. */
  boolean realign(Machine machine) {
    audible = false;
    try {
      return evaluating(machine, () -> kept().realign(agenda(), ends, false));
    } finally {
      audible = true;
    }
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
      load(machine, false);
    }
  }

  StatefulKnowledgeSessionImpl session() {
    return loaded().session();
  }

  private InternalWorkingMemoryEntryPoint facts() {
    return (InternalWorkingMemoryEntryPoint) session().getDefaultEntryPoint();
  }

  private Loaded loaded() {
    return requireNonNull(loaded, "the working memory is not loaded");
  }
}
