package dev.tenet.internal.engine.state.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.catchment.Way;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.state.objects.Buckets;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.Layout;
import dev.tenet.internal.engine.state.objects.RowSet;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.Struct;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.timers.DueQueue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Activations, found by object, by argument and by when they fall due. */
public final class Activations extends Table<ActivationRow> {
  private final List<Buckets<Instance, ActivationRow>> bySubject = new ArrayList<>();
  private final List<Buckets<Instance, ActivationRow>> byArgument = new ArrayList<>();
  private final Buckets<String, ActivationRow> byRule;
  private final DueQueue<ActivationRow> due;

  /** The activations of triggers that nothing is due for. */
  private final RowSet<ActivationRow> undated;

  /** For each parameter that is searched. */
  private final Map<Variable, Buckets<Object, ActivationRow>> byValue = new HashMap<>();

  private final Layout layout;
  private final Thresholds thresholds;

  Activations(Layout layout, Undo undo) {
    super(Space.ACTIVATION, undo);
    this.layout = layout;
    byRule = new Buckets<>();
    due =
        new DueQueue<>(
            row -> requireNonNull(row.due()),
            Comparator.comparingLong(ActivationRow::id),
            keeper(undo));
    undated = new RowSet<>();
    thresholds = new Thresholds(layout, undo);
    startIndexes();
  }

  /** The same rows, whose rules a later schema has too. */
  Activations(Activations earlier, Layout layout) {
    super(earlier);
    this.layout = layout;
    byRule = earlier.byRule;
    due = earlier.due;
    undated = earlier.undated;
    thresholds = new Thresholds(layout, undo);
    startIndexes();
    for (Rule declared : layout.plan().schema().rules()) {
      if (declared instanceof Reaction rule && !of(rule).isEmpty()) {
        takeOver(
            earlier,
            (Reaction) requireNonNull(earlier.layout.plan().schema().ruleNamed(rule.fullName())),
            rule);
      }
    }
  }

  private void startIndexes() {
    for (Rule rule : layout.plan().schema().rules()) {
      bySubject.add(new Buckets<>());
      byArgument.add(new Buckets<>());
      if (rule instanceof Reaction trigger) {
        trigger.parameters().stream()
            .filter(layout::isSearched)
            .forEach(parameter -> byValue.put(parameter, new Buckets<>()));
      }
    }
  }

  private void takeOver(Activations earlier, Reaction old, Reaction rule) {
    bySubject.set(rule.index(), earlier.bySubject.get(old.index()));
    byArgument.set(rule.index(), earlier.byArgument.get(old.index()));
    for (int i = 0; i < rule.parameters().size(); i++) {
      Variable parameter = rule.parameters().get(i);
      Buckets<Object, ActivationRow> known = earlier.byValue.get(old.parameters().get(i));
      if (byValue.containsKey(parameter) && known != null) {
        byValue.put(parameter, known);
      } else if (byValue.containsKey(parameter)) {
        of(rule).forEach(row -> indexByValue(row, parameter, true));
      }
      thresholds.takeOver(earlier.thresholds, old.parameters().get(i), parameter, of(rule));
    }
  }

  public Collection<ActivationRow> withValue(Variable parameter, @Nullable Object value) {
    Buckets<Object, ActivationRow> index = byValue.get(parameter);
    return index == null ? List.of() : index.get(Values.key(value));
  }

  /** Those whose threshold a change to the object's field may have crossed. */
  public void crossed(
      Way.Crossing crossing,
      Instance object,
      @Nullable Object before,
      @Nullable Object after,
      Consumer<ActivationRow> found) {
    thresholds.between(crossing, object, before, after, found);
  }

  public Collection<ActivationRow> of(Reaction rule) {
    return byRule.get(rule.fullName());
  }

  /** The first row of a rule with a larger id. */
  public @Nullable ActivationRow after(Reaction rule, long id) {
    return byRule.after(rule.fullName(), id);
  }

  public Collection<ActivationRow> on(Reaction rule, Instance subject) {
    return bySubject.get(rule.index()).get(subject);
  }

  public Collection<ActivationRow> withArgument(Reaction rule, Instance argument) {
    return byArgument.get(rule.index()).get(argument);
  }

  public @Nullable ActivationRow firstDue() {
    return due.first();
  }

  /**
   * What follows a place in due order. Triggers that nothing is due for come last, oldest first.
   */
  public @Nullable ActivationRow next(@Nullable Instant time, long id) {
    ActivationRow any = due.least();
    ActivationRow found =
        time == null || any == null
            ? null
            : due.after(
                new ActivationRow(
                    id, any.rule(), any.subject(), Struct.EMPTY, false, time, null, 0));
    return found != null ? found : undated.after(time == null ? id : 0);
  }

  @Override
  void index(ActivationRow row, boolean add) {
    Reaction rule = row.rule();
    bySubject.get(rule.index()).adjust(row.subject(), row, add, undo);
    byRule.adjust(rule.fullName(), row, add, undo);
    for (Variable parameter : rule.parameters()) {
      thresholds.adjust(row, parameter, add);
      indexByValue(row, parameter, add);
    }
    if (!rule.parameters().isEmpty()) {
      Set<Instance> arguments = new HashSet<>();
      Values.objectsIn(row.arguments(), Instance.class, arguments::add);
      arguments.forEach(argument -> byArgument.get(rule.index()).adjust(argument, row, add, undo));
    }
    if (row.due() != null) {
      adjust(due, row, add);
    } else if (row.rule().isTrigger()) {
      adjust(undated, row, add);
    }
  }

  private void indexByValue(ActivationRow row, Variable parameter, boolean add) {
    Buckets<Object, ActivationRow> index = byValue.get(parameter);
    if (index != null) {
      index.adjust(Values.key(row.arguments().get(parameter.name())), row, add, undo);
    }
  }

  @Override
  public boolean write(ActivationRow row, Output out) {
    out.text(row.rule().fullName())
        .value(row.subject())
        .value(row.arguments())
        .value(row.conditionTrue())
        .value(row.deadline())
        .number(row.depth());
    ActivationRow.Timer timer = row.timer();
    out.value(timer == null ? null : timer.anchor());
    if (timer != null) {
      out.value(timer.setting()).value(timer.next()).value(timer.last()).value(timer.earlier());
    }
    return isStored(row.rule(), row.subject());
  }

  @Override
  public ActivationRow read(long id, Input in) {
    Reaction rule = (Reaction) readRule(in, layout.plan().schema());
    Instance subject = in.required(Instance.class);
    Struct arguments = in.required(Struct.class);
    boolean conditionTrue = in.required(Boolean.class);
    Instant deadline = in.optional(Instant.class);
    int depth = in.count();
    return new ActivationRow(
        id, rule, subject, arguments, conditionTrue, deadline, readTimer(in), depth);
  }

  private static ActivationRow.@Nullable Timer readTimer(Input in) {
    Instant anchor = in.optional(Instant.class);
    if (anchor == null) {
      return null;
    }
    Object setting = in.value();
    Instant next = in.optional(Instant.class);
    Instant last = in.optional(Instant.class);
    List<?> earlier = in.required(List.class);
    return new ActivationRow.Timer(
        setting,
        anchor,
        next,
        last,
        List.copyOf(earlier.stream().map(Instant.class::cast).toList()));
  }

  @Override
  public String describe(Input record) {
    return "an activation of " + record.text();
  }
}
