package dev.tenet.internal.engine.program.watch;

import dev.tenet.internal.dsl.catchment.Catchment;
import dev.tenet.internal.dsl.catchment.Catchments;
import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.dsl.typing.TransitionChecks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The order in which derived fields are brought up to date. The urgent stages come first. The
 * others can set off nothing before the commit, so they wait for that or for a read, and many
 * writes to one total compute it once.
 */
public final class Stages {
  private final List<Catchments.Stage> inOrder = new ArrayList<>();
  private final int[] byField;
  private final int urgent;
  private final List<@Nullable Descent> descents = new ArrayList<>();

  public Stages(Plan plan, Catchments catchments) {
    Set<Field> urgentFields = urgentFields(plan, catchments);
    catchments.stages().stream()
        .filter(stage -> urgentFields.containsAll(stage.fields()))
        .forEach(inOrder::add);
    urgent = inOrder.size();
    catchments.stages().stream()
        .filter(stage -> !urgentFields.containsAll(stage.fields()))
        .forEach(inOrder::add);
    inOrder.forEach(stage -> descents.add(Descent.of(stage, plan)));
    byField = new int[plan.fields().size()];
    for (int stage = 0; stage < inOrder.size(); stage++) {
      for (Field field : inOrder.get(stage).fields()) {
        byField[field.index()] = stage;
      }
    }
  }

  public int count() {
    return inOrder.size();
  }

  /** The stages below this one are urgent. */
  public int firstThatWaits() {
    return urgent;
  }

  public Catchments.Stage get(int number) {
    return inOrder.get(number);
  }

  /** Null unless the stage is recursive in that way. */
  public @Nullable Descent descent(int number) {
    return descents.get(number);
  }

  public int of(Field field) {
    return byField[field.index()];
  }

  private static Set<Field> urgentFields(Plan plan, Catchments catchments) {
    Set<Field> urgent = new HashSet<>();
    for (Rule rule : plan.schema().rules()) {
      if (rule.drl() != null) {
        return Set.copyOf(plan.fields());
      }
      addSearched(catchments.of(rule), urgent);
      if (!waits(rule, catchments.of(rule))) {
        addInputs(catchments.of(rule), urgent);
      }
      if (rule instanceof Reaction reaction && reaction.body().on() != null) {
        for (EventPattern.Single event : reaction.body().on().singles()) {
          if (event.member() instanceof Derived derived) {
            urgent.add(derived.field());
          }
        }
      }
    }
    plan.derivations().stream()
        .filter(derivation -> plan.isStored(derivation.field()))
        .forEach(derivation -> addSearched(catchments.of(derivation), urgent));
    // Later stages first, so that a stage's readers are placed before it is.
    for (int i = catchments.stages().size() - 1; i >= 0; i--) {
      Catchments.Stage stage = catchments.stages().get(i);
      List<Catchment> formulas =
          plan.derivations().stream()
              .filter(derivation -> stage.fields().contains(derivation.field()))
              .map(catchments::of)
              .toList();
      // A cycle in the data is refused in the operation that closes it.
      if (stage.recursive()
          || stage.fields().stream().anyMatch(urgent::contains)
          || formulas.stream().anyMatch(formula -> formula.pairing() != null)) {
        urgent.addAll(stage.fields());
        formulas.forEach(formula -> addInputs(formula, urgent));
      }
    }
    return urgent;
  }

  /**
   * A pairing is tested as its members change, and a check of a transition minds that a change was
   * made at all.
   */
  private static boolean waits(Rule rule, Catchment catchment) {
    return rule instanceof Constraint constraint
        && constraint.mode() == Coupling.DEFERRED
        && catchment.pairing() == null
        && TransitionChecks.atRest(constraint) == null;
  }

  /**
   * The fields by which a way back finds its subjects. Each change is followed at once, so these
   * cannot wait, even if the subjects can.
   */
  private static void addSearched(Catchment catchment, Set<Field> fields) {
    for (Watch watch : catchment.watches()) {
      for (Way way : watch.reach().allWays(any -> true)) {
        if (way instanceof Way.Join join) {
          fields.addAll(join.holderFields());
        } else if (way instanceof Way.Asking asking) {
          fields.addAll(asking.askers().holderFields());
        } else if (way instanceof Way.Range range) {
          fields.addAll(range.reversal().seekers().fields());
        }
      }
    }
  }

  private static void addInputs(Catchment catchment, Set<Field> fields) {
    catchment.watches().stream().map(Watch::field).filter(Objects::nonNull).forEach(fields::add);
  }
}
