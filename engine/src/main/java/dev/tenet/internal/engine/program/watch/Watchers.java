package dev.tenet.internal.engine.program.watch;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Ordering;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Derivation;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.state.State;
import dev.tenet.internal.engine.state.journal.Journal;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.ListsByIndex;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The catchments of a schema, turned round: from a change to whoever watches it. */
public final class Watchers {
  private final Layout layout;
  private final Stages stages;
  final ListsByIndex<Watcher> byField;
  final ListsByIndex<Watcher> byClass;
  private final ListsByIndex<Field> searchedWith;

  private final IdentityHashMap<Way.Join, Layout.Index> joinIndexes = new IdentityHashMap<>();

  public Watchers(Layout layout, CodeCompiler compiler) {
    this.layout = layout;
    Plan plan = layout.plan();
    Catchments catchments = new Catchments(plan);
    int fields = plan.fields().size();
    stages = new Stages(plan, catchments);
    byField = new ListsByIndex<>(fields, new Watcher[0]);
    searchedWith = new ListsByIndex<>(fields, new Field[0]);
    byClass = new ListsByIndex<>(plan.schema().classes().size(), new Watcher[0]);

    for (Derivation derivation : plan.derivations()) {
      if (plan.isStored(derivation.field())) {
        Catchment catchment = catchments.of(derivation);
        int stage = stages.of(derivation.field());
        MemberTest memberTest =
            stages.get(stage).recursive()
                ? null
                : MemberTest.of(catchment, derivation.formula().self(), compiler);
        catchment
            .watches()
            .forEach(watch -> add(new Watcher(watch, derivation, null, stage, memberTest)));
      }
    }
    for (Rule rule : plan.schema().rules()) {
      MemberTest memberTest = MemberTest.of(catchments.of(rule), rule.self(), compiler);
      catchments
          .of(rule)
          .watches()
          .forEach(watch -> add(new Watcher(watch, null, rule, Watcher.RULES, memberTest)));
    }
  }

  private void add(Watcher watcher) {
    Watch watch = watcher.watch();
    for (Way way : watch.reach().allWays(any -> true)) {
      if (way instanceof Way.Holders holders) {
        layout.listReferrers(holders.field());
      } else if (way instanceof Way.Range range) {
        List<Field> fields = range.reversal().memberFields();
        fields.forEach(field -> fields.forEach(other -> searchTogether(field, other)));
      } else if (way instanceof Way.Asking asking) {
        joinIndexes.put(
            asking.askers(),
            layout.index(
                Hashing.of(asking.askers().holder(), asking.askers().holderFields(), true)));
      } else if (way instanceof Way.Crossing crossing) {
        layout.orderActivationsBy(crossing);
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
            join, layout.index(Hashing.of(join.holder(), join.holderFields(), join.nullsMatch())));
        join.fields()
            .forEach(field -> join.fields().forEach(other -> searchTogether(field, other)));
      } else if (way instanceof Way.Argument argument) {
        layout.searchActivationsBy(argument.parameter());
      }
    }
  }

  public int numberOf(Ordering ordering) {
    return layout.numberOf(ordering);
  }

  public Stages stages() {
    return stages;
  }

  private void searchTogether(Field field, Field other) {
    if (field != other && !searchedWith.contains(field.index(), other)) {
      searchedWith.add(field.index(), other);
    }
  }

  /** A journal that keeps the earlier keys that the ways back need. */
  public Journal newJournal(State state) {
    return new Journal(state, searchedWith);
  }

  /** The watchers of a field or, given null, of the object's existence. */
  public Watcher[] of(Instance object, @Nullable Field field) {
    return field == null ? byClass.get(object.type().index()) : byField.get(field.index());
  }

  public Layout.Index index(Way.Join join) {
    return requireNonNull(joinIndexes.get(join));
  }
}
