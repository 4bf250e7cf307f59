package dev.tenet.internal.engine.transaction.derive;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.watch.Descent;
import dev.tenet.internal.engine.program.watch.MemberTest;
import dev.tenet.internal.engine.program.watch.Shortcut;
import dev.tenet.internal.engine.program.watch.Watcher;
import dev.tenet.internal.engine.program.watch.Watchers;
import dev.tenet.internal.engine.state.Ids;
import dev.tenet.internal.engine.state.journal.Cause;
import dev.tenet.internal.engine.state.journal.Change;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.journal.Participant;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Throwables;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Follows up the journal of one transaction. Derived fields are recomputed stage by stage, each at
 * most once, and one whose value stays the same stops there.
 */
public final class Propagator implements Participant {
  /** Hears what the changes mean for rules. It may only queue work. */
  public interface Listener {
    /** An object was created or deleted, or a field of one that existed before has changed. */
    void changed(Change change);

    /** A change has come back to a rule's subject, to an argument of it, or to all its subjects. */
    void affected(Rule rule, Way.End end, Instance object, Change change);

    /** A change has come back to the activations that have a value as an argument. */
    void affected(Variable parameter, @Nullable Object value, Change change);

    /** A value has changed that activations compare with a parameter. */
    void crossed(Way.Crossing crossing, Change change);
  }

  /** For changes that are to set off no rule. */
  public static final Listener DEAF =
      new Listener() {
        @Override
        public void changed(Change change) {}

        @Override
        public void affected(Rule rule, Way.End end, Instance object, Change change) {}

        @Override
        public void affected(Variable parameter, @Nullable Object value, Change change) {}

        @Override
        public void crossed(Way.Crossing crossing, Change change) {}
      };

  /** A member of a pairing that has changed, and the rest of its way back. */
  private record Suspect(Instance member, WayBack.Step rest) {}

  /** Up to this many changed members are always tested one by one. */
  private static final int FEW = 64;

  private final Watchers watchers;
  private final ObjectTable objects;
  private final CodeCompiler compiler;
  private final Machine machine;
  private final Journal journal;
  private final Ids ids;
  private final Listener listener;
  private final StaleCells stale = new StaleCells();
  private @Nullable Map<Integer, Map<Suspect, Route>> suspectsByStage;
  private @Nullable WayBack wayBack;
  private @Nullable RecursiveStage solving;
  private boolean deriving;

  /** What cut a catching up short, and so lost its stale cells. Only a rollback gets past that. */
  private @Nullable Throwable cutShort;

  private int followed;
  private long lastKnownId;

  public Propagator(
      Watchers watchers,
      CodeCompiler compiler,
      Machine machine,
      Journal journal,
      Ids ids,
      Listener listener) {
    this.watchers = watchers;
    this.objects = machine.objects();
    this.compiler = compiler;
    this.machine = machine;
    this.journal = journal;
    this.ids = ids;
    this.listener = listener;
    this.lastKnownId = ids.last(Space.OBJECT);
  }

  /** Makes sure that a derived field is right before it is read. */
  public void beforeRead(Instance object, Field field) {
    if (solving != null) {
      solving.require(new Cell(object, field));
    } else if (watchers.stages().of(field) < watchers.stages().firstThatWaits()) {
      deriveUrgent();
    } else {
      deriveAll();
    }
  }

  /** Follows up every change so far. */
  public void deriveAll() {
    deriveBelow(Watcher.RULES);
  }

  /** The same, but for the {@link Stages} that may wait. */
  private void deriveUrgent() {
    deriveBelow(watchers.stages().firstThatWaits());
  }

  private void deriveBelow(int limit) {
    if (cutShort != null) {
      throw Throwables.rethrow(cutShort);
    }
    if (!deriving && (followed < journal.size() || stale.earliestBelow(limit) != null)) {
      follow(limit);
    }
  }

  private void follow(int limit) {
    long progress = journal.beginWork();
    deriving = true;
    try {
      for (int i = followed; i < journal.size(); i++) {
        // Nothing can have read a new object yet, so its creation stands for all its changes.
        if (journal.get(i) instanceof Change change
            && (change.field() == null || change.object().id() <= lastKnownId)) {
          follow(change, -1);
        }
      }
      for (StaleCells.Stage stage = stale.earliestBelow(limit);
          stage != null;
          stage = stale.earliestBelow(limit)) {
        testSuspects(stage.number);
        stale.removeEarliest();
        recompute(stage);
      }
      testSuspects(Watcher.RULES);
      followed = journal.size();
      lastKnownId = ids.last(Space.OBJECT);
      journal.endCatchingUp(progress);
    } catch (Throwable e) {
      cutShort = e;
      if (e instanceof Refusal refusal && !refusal.isShortage()) {
        // Such as a cycle in the data. The next catching up starts from the same changes.
        cutShort = null;
      }
      throw e;
    } finally {
      deriving = false;
      wayBack = null;
    }
  }

  /** The walker that all changes of one catching up share. */
  private WayBack wayBack() {
    wayBack = wayBack == null ? new WayBack(watchers, machine) : wayBack;
    return wayBack;
  }

  @Override
  public void catchUp(boolean everything) {
    deriveBelow(everything ? Watcher.RULES : watchers.stages().firstThatWaits());
  }

  @Override
  public Runnable mark() {
    return this::rewind;
  }

  @Override
  public void abort() {
    rewind();
  }

  private void rewind() {
    cutShort = null;
    stale.clear();
    suspectsByStage = null;
    followed = journal.size();
  }

  /** Computes the wanted derived fields of all objects, outside the journal. */
  public void deriveAfresh(Predicate<Field> wanted) {
    machine.steps().lift();
    Cell.Reason loaded = new Cell.Reason(null, false);
    Consumer<Cell> put =
        cell -> objects.put(cell.object(), cell.field(), value(cell.object(), cell.field()));
    for (int stage = 0; stage < watchers.stages().count(); stage++) {
      Map<Cell, Cell.Reason> seeds = new LinkedHashMap<>();
      boolean recursive = watchers.stages().get(stage).recursive();
      for (Derivation derivation : objects.plan().derivations()) {
        List<Field> fields = List.copyOf(watchers.stages().get(stage).fields());
        if (fields.contains(derivation.field()) && fields.stream().anyMatch(wanted)) {
          cells(
              derivation,
              Way.End.ALL,
              objects.root(),
              recursive ? cell -> seeds.put(cell, loaded) : put);
        }
      }
      solve(stage, seeds, (cell, reason) -> put.accept(cell));
    }
  }

  private void recompute(StaleCells.Stage stage) {
    if (watchers.stages().get(stage.number).recursive()) {
      BiPredicate<Cell, Cell.Reason> compute =
          (cell, reason) -> update(cell.object(), cell.field(), reason.cause(), reason.direct());
      Descent descent = watchers.stages().descent(stage.number);
      solve(
          stage.number,
          descent == null
              ? stage.reasons()
              : new DescendingStage(descent, objects, cell -> readers(cell, stage.number))
                  .solve(stage.reasons(), compute),
          (cell, reason) -> update(cell.object(), cell.field(), reason.cause(), reason.direct()));
      return;
    }
    for (StaleCells.Mark mark = stage.first; mark != null; mark = mark.next) {
      update(mark.object, mark.field, mark.cause, mark.direct);
    }
  }

  private void solve(
      int stage, Map<Cell, Cell.Reason> seeds, BiConsumer<Cell, Cell.Reason> compute) {
    solving = new RecursiveStage(objects, seeds);
    try {
      solving.solve(cell -> readers(cell, stage), compute);
    } finally {
      solving = null;
    }
  }

  /** The cells of the same stage that may read this one. */
  private List<Cell> readers(Cell cell, int stage) {
    List<Cell> readers = new ArrayList<>();
    WayBack walker = new WayBack(watchers, machine);
    for (Watcher watcher : watchers.of(cell.object(), cell.field())) {
      Derivation derivation = watcher.derivation();
      if (derivation != null && watcher.stage() == stage) {
        walker.walk(
            watcher.watch(),
            cell.object(),
            null,
            (end, object) -> cells(derivation, end, object, readers::add));
      }
    }
    return readers;
  }

  /** Says whether the value has changed. */
  private boolean update(Instance object, Field field, @Nullable Cause cause, boolean direct) {
    Object value = value(object, field);
    boolean changes = !Values.identical(value, object.linked(field));
    if (changes) {
      follow(journal.assign(object, field, value, cause, direct), watchers.stages().of(field));
    }
    return changes;
  }

  private @Nullable Object value(Instance object, Field field) {
    try {
      return compiler.compute(machine, object, field);
    } catch (Refusal refusal) {
      // A database must open all the same, and then reading the value says what it lacked.
      if (refusal.isShortage() && deriving) {
        throw refusal;
      }
      return new KeptError(refusal);
    }
  }

  private void follow(Change change, int doneStage) {
    Instance changed = change.object();
    listener.changed(change);
    if (change.kind() == Change.Kind.CREATED && changed.exists()) {
      for (Field field : changed.shape().derived()) {
        mark(changed, field, change, true);
      }
    }
    for (Watcher watcher : watchers.of(changed, change.field())) {
      if (watcher.stage() > doneStage && changed.type().isA(watcher.watch().type())) {
        goBack(watcher, change);
      }
    }
  }

  private void goBack(Watcher watcher, Change change) {
    Shortcut shortcut = watcher.shortcut();
    if (shortcut == null || WayBack.leadsBackTwice(watcher.watch(), change)) {
      wayBack().walk(watcher.watch(), change.object(), change, new Route(watcher, change));
      return;
    }
    Instance subject = shortcut.subject(change.object());
    if (subject != null) {
      arrive(watcher, Way.End.SELF, subject, change);
    }
  }

  private void arrive(Watcher watcher, Way.End end, Instance object, Change change) {
    Derivation derivation = watcher.derivation();
    if (derivation == null) {
      listener.affected(requireNonNull(watcher.rule()), end, object, change);
    } else if (end == Way.End.ALL) {
      objects
          .extent(derivation.owner())
          .forEach(subject -> arrive(watcher, Way.End.SELF, subject, change));
    } else if (object.exists() && derivation.appliesTo(object.type())) {
      mark(object, derivation.field(), change, change.direct() && change.object().equals(object));
    }
  }

  /** Finishes the walks that waited until all that a stage reads was up to date. */
  private void testSuspects(int stage) {
    Map<Suspect, Route> suspects = suspectsByStage == null ? null : suspectsByStage.remove(stage);
    if (suspects == null) {
      return;
    }
    suspects.forEach(
        (suspect, route) -> {
          // When much of a class changes at once, as in an import, most wholes are due anyway.
          if (suspects.size() > Math.max(FEW, objects.extent(suspect.member.type()).size() / 4)) {
            wayBack().resume(suspect.rest, (end, object) -> route.at(end, object));
          } else {
            new WayBack(watchers, machine).resume(suspect.rest, new Disturbed(route, suspect));
          }
        });
  }

  /** Takes one change to the subjects of one watcher. */
  private final class Route implements WayBack.Arrival {
    final Watcher watcher;
    final Change change;

    Route(Watcher watcher, Change change) {
      this.watcher = watcher;
      this.change = change;
    }

    @Override
    public void at(Way.End end, Instance object) {
      arrive(watcher, end, object, change);
    }

    @Override
    public void at(Variable parameter, @Nullable Object value) {
      listener.affected(parameter, value, change);
    }

    @Override
    public void across(Way.Crossing crossing) {
      listener.crossed(crossing, change);
    }

    /** Cells stay marked until their stage runs, which may be many operations later. */
    @Override
    public @Nullable RangesTaken ranges() {
      return watcher.derivation() == null || watcher.memberTest() != null
          ? null
          : stale.stage(watcher.stage()).ranges();
    }

    @Override
    public boolean takesOver(Instance member, WayBack.Step rest) {
      if (watcher.memberTest() == null) {
        return false;
      }
      suspectsByStage = suspectsByStage == null ? new HashMap<>() : suspectsByStage;
      suspectsByStage
          .computeIfAbsent(watcher.stage(), stage -> new LinkedHashMap<>())
          .put(new Suspect(member, rest), this);
      if (watcher.stage() != Watcher.RULES) {
        stale.stage(watcher.stage());
      }
      return true;
    }
  }

  /** Passes on only the subjects that one member may have disturbed. */
  private final class Disturbed implements WayBack.Arrival {
    private final Route route;
    private final Suspect suspect;

    Disturbed(Route route, Suspect suspect) {
      this.route = route;
      this.suspect = suspect;
    }

    @Override
    public void at(Way.End end, Instance object) {
      Derivation derivation = route.watcher.derivation();
      MemberTest memberTest = requireNonNull(route.watcher.memberTest());
      ClassDef owner =
          derivation == null ? requireNonNull(route.watcher.rule()).owner() : derivation.owner();
      for (Instance subject : end == Way.End.ALL ? objects.extent(owner) : List.of(object)) {
        if (subject.exists()
            && subject.type().isA(owner)
            && ((derivation != null
                    && !memberTest.pairing().undisturbed().equals(subject.get(derivation.field())))
                || memberTest.disturbs(machine, subject, suspect.member))) {
          route.at(Way.End.SELF, subject);
        }
      }
    }
  }

  private void cells(Derivation derivation, Way.End end, Instance object, Consumer<Cell> found) {
    for (Instance subject :
        end == Way.End.ALL ? objects.extent(derivation.owner()) : List.of(object)) {
      if (subject.exists() && derivation.appliesTo(subject.type())) {
        found.accept(new Cell(subject, derivation.field()));
      }
    }
  }

  private void mark(Instance object, Field field, Change cause, boolean direct) {
    stale.stage(watchers.stages().of(field)).mark(object, field, cause, direct);
  }
}
