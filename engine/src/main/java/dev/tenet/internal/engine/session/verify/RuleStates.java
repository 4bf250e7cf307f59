package dev.tenet.internal.engine.session.verify;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.plan.Planner;
import dev.tenet.internal.dsl.plan.SchemaExpressions;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.engine.program.code.HostCall;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.ActivationRow;
import dev.tenet.internal.engine.state.work.Activations;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.transaction.Txn;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that constraints hold, and that each lone condition is as it was last seen. */
record RuleStates(Txn tx, AsWritten written, Consumer<String> difference) {
  void check() {
    for (Rule rule : tx.program().schema().rules()) {
      Expr watched = Planner.watched(rule);
      // A local rule does not cover the writes of other sessions, and 'old' speaks of one
      // transaction.
      if (watched == null
          || rule.settings().local()
          || !Effects.of(watched).isEmpty()
          || (!rule.owner().isTransient() && readsTransient(watched, new HashSet<>()))) {
        continue;
      }
      if (rule instanceof Constraint constraint) {
        constraint(constraint, watched);
      } else if (rule instanceof Reaction reaction
          && reaction.body().on() == null
          && rule.mode() != Coupling.SEPARATE) {
        condition(reaction, watched);
      }
    }
  }

  private void constraint(Constraint rule, Expr check) {
    List<Instance> subjects = tx.objects().subjects(rule);
    Function<@Nullable Object[], @Nullable Object> asWritten =
        check instanceof Expr.Unique unique
            ? uniqueness(unique)
            : written.compile(check, List.of(rule.self()));
    int stride = written.stride(check, rule.self(), subjects.size());
    for (int i = 0; i < subjects.size(); i++) {
      Instance object = subjects.get(i);
      if (tx.work().statuses().of(rule, object) == Status.IGNORED
          || (rule.isFinal() && tx.work().longs().pending().has(rule, object))) {
        continue;
      }
      Object truth = AsWritten.orFault(() -> !tx.program().compiled(rule).fails(tx, object));
      boolean broken =
          isBroken(truth)
              || (i % stride == 0 && Boolean.FALSE.equals(asWritten.apply(new Object[] {object})));
      // A database with no objects is let off its schema-level constraints.
      if (broken && !tx.objects().all().isEmpty()) {
        difference.accept(
            object
                + " breaks "
                + rule
                + ": "
                + rule.text()
                + (truth instanceof KeptError ? " " + truth : ""));
      }
    }
  }

  private static boolean isBroken(@Nullable Object truth) {
    return truth instanceof KeptError fault
        ? !HostCall.isMissing(fault.refusal())
        : Boolean.FALSE.equals(truth);
  }

  /** Transient objects vanish when the database closes, which sets off no rule. */
  private boolean readsTransient(Expr expr, Set<Field> seen) {
    return SchemaExpressions.reachable(expr).stream()
        .anyMatch(
            part -> {
              ClassDef found =
                  part instanceof Expr.Extent extent
                      ? extent.of()
                      : part instanceof Expr.Lookup lookup ? lookup.type() : null;
              return found != null
                  ? found.descendants().stream().anyMatch(ClassDef::isTransient)
                  : part instanceof Expr.Read read
                      && read.field().isDerived()
                      && seen.add(read.field())
                      && tx.program().schema().declared(Derived.class).stream()
                          .anyMatch(
                              derived ->
                                  derived.field() == read.field()
                                      && readsTransient(derived.formula().value(), seen));
            });
  }

  private Function<@Nullable Object[], @Nullable Object> uniqueness(Expr.Unique unique) {
    Formula where =
        Objects.requireNonNullElse(
            unique.where(), new Formula(new Variable("self", unique.among()), Expr.Constant.TRUE));
    Function<@Nullable Object[], @Nullable Object> counts =
        written.compile(where.value(), List.of(where.self()));
    Collection<Instance> objects = tx.objects().extent(unique.among());
    int stride = written.stride(where.value(), where.self(), objects.size());
    Map<Object, Instance> first = new HashMap<>();
    Set<Instance> sharing = new HashSet<>();
    int count = 0;
    for (Instance object : objects) {
      List<?> values = unique.fields().stream().map(object::get).toList();
      if (count++ % stride == 0
          && !values.contains(null)
          && Boolean.TRUE.equals(counts.apply(new Object[] {object}))) {
        Instance earlier = first.putIfAbsent(Values.key(values), object);
        if (earlier != null) {
          sharing.addAll(List.of(earlier, object));
        }
      }
    }
    return self -> !sharing.contains(self[0]);
  }

  private void condition(Reaction rule, Expr when) {
    Activations activations = tx.work().activations();
    List<ActivationRow> rows =
        rule.isTrigger()
            ? List.copyOf(activations.of(rule))
            : tx.objects().subjects(rule).stream()
                .map(
                    object ->
                        activations.on(rule, object).stream()
                            .findFirst()
                            .orElseGet(
                                () ->
                                    new ActivationRow(
                                        0, rule, object, Struct.EMPTY, false, null, null, 0)))
                .toList();
    List<Variable> inputs = new ArrayList<>(List.of(rule.self(), rule.body().names().object()));
    inputs.addAll(rule.parameters());
    Function<@Nullable Object[], @Nullable Object> asWritten = written.compile(when, inputs);
    int stride = written.stride(when, rule.self(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      ActivationRow row = rows.get(i);
      Object truth =
          AsWritten.orFault(
              () ->
                  tx.program()
                      .compiled(rule)
                      .holds(
                          tx, Invocation.of(row, Invocation.plainEvent(row.subject(), tx.now()))));
      if (i % stride == 0 && Objects.equals(truth, row.conditionTrue())) {
        truth =
            asWritten.apply(
                Stream.concat(
                        Stream.of(row.subject(), row.subject()), row.arguments().values().stream())
                    .toArray());
      }
      if (!(truth instanceof KeptError) && Boolean.TRUE.equals(truth) != row.conditionTrue()) {
        difference.accept(
            "the condition of "
                + rule
                + " on "
                + row.subject()
                + " is "
                + Text.literal(truth)
                + ", but was last seen "
                + (row.conditionTrue() ? "true" : "not true"));
      }
    }
  }
}
