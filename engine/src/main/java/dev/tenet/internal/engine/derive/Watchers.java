package dev.tenet.internal.engine.derive;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.eval.ProgramCompiler;
import dev.tenet.internal.engine.journal.Journal;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Lists;
import dev.tenet.internal.engine.store.ObjectStore;
import dev.tenet.internal.engine.store.ValueIndex;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The catchments of a schema, turned round: from a change to whoever watches it. */
public final class Watchers {
  final ObjectStore store;
  final Stages stages;
  final Lists<Watcher> byField;
  final Lists<Watcher> byClass;
  private final Lists<Field> searchedWith;
  private final Set<Variable> searchedParameters = new HashSet<>();
  private final IdentityHashMap<Way.Join, ValueIndex> joinIndexes = new IdentityHashMap<>();

  public Watchers(ObjectStore store, ProgramCompiler compiler) {
    this.store = store;
    Plan plan = store.plan();
    Catchments catchments = new Catchments(plan);
    int fields = plan.fields().size();
    stages = new Stages(plan, catchments);
    byField = new Lists<>(fields, new Watcher[0]);
    searchedWith = new Lists<>(fields, new Field[0]);
    byClass = new Lists<>(plan.schema().classes().size(), new Watcher[0]);

    for (Derivation derivation : plan.derivations()) {
      if (plan.isStored(derivation.field())) {
        Catchment catchment = catchments.of(derivation);
        int stage = stages.of(derivation.field());
        Screen screen =
            stages.get(stage).recursive()
                ? null
                : Screen.of(catchment, derivation.formula().self(), compiler);
        catchment
            .watches()
            .forEach(watch -> add(new Watcher(watch, derivation, null, stage, screen)));
      }
    }
    for (Rule rule : plan.schema().rules()) {
      Screen screen = Screen.of(catchments.of(rule), rule.self(), compiler);
      catchments
          .of(rule)
          .watches()
          .forEach(watch -> add(new Watcher(watch, null, rule, Watcher.RULES, screen)));
    }
  }

  private void add(Watcher watcher) {
    Watch watch = watcher.watch();
    for (Way way : watch.reach().allWays(any -> true)) {
      if (way instanceof Way.Holders holders) {
        store.referrers().keep(holders.field());
      }
    }
    if (watch.field() != null) {
      byField.add(watch.field().index(), watcher);
      return;
    }
    watch.type().descendants().forEach(type -> byClass.add(type.index(), watcher));
    // Each search has one such watch, so its way back is prepared here.
    for (Way way : watch.reach().allWays(Way.Member.class::isInstance)) {
      if (way instanceof Way.Join join) {
        joinIndexes.put(
            join,
            store.index(ValueIndex.Spec.of(join.holder(), join.holderFields(), join.nullsMatch())));
        join.fields()
            .forEach(field -> join.fields().forEach(other -> searchTogether(field, other)));
      } else if (way instanceof Way.Argument argument) {
        searchedParameters.add(argument.parameter());
      }
    }
  }

  /** The parameters of triggers by whose values activations have to be found. */
  public Set<Variable> searchedParameters() {
    return searchedParameters;
  }

  private void searchTogether(Field field, Field other) {
    if (field != other && !searchedWith.contains(field.index(), other)) {
      searchedWith.add(field.index(), other);
    }
  }

  /** A journal that keeps the earlier keys that the ways back need. */
  public Journal newJournal() {
    return new Journal(store, searchedWith);
  }

  /** The watchers of a field or, given null, of the object's existence. */
  Watcher[] of(Instance object, @Nullable Field field) {
    return field == null ? byClass.get(object.type().index()) : byField.get(field.index());
  }

  ValueIndex index(Way.Join join) {
    return requireNonNull(joinIndexes.get(join));
  }
}
