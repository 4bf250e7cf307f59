package dev.tenet.internal.engine.work;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.store.Buckets;
import dev.tenet.internal.engine.store.Instance;
import dev.tenet.internal.engine.store.Space;
import dev.tenet.internal.engine.value.Values;
import dev.tenet.internal.timers.DueQueue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Activations, found by object, by argument and by when they fall due. */
public final class Activations extends Table<ActivationRow> {
  private final List<Buckets<Instance, ActivationRow>> bySubject = new ArrayList<>();
  private final List<Buckets<Instance, ActivationRow>> byArgument = new ArrayList<>();
  private final Buckets<Reaction, ActivationRow> byRule = new Buckets<>();
  private final DueQueue<ActivationRow> due =
      new DueQueue<>(row -> requireNonNull(row.due()), Comparator.comparingLong(ActivationRow::id));

  Activations(int ruleCount) {
    super(Space.ACTIVATION);
    for (int i = 0; i < ruleCount; i++) {
      bySubject.add(new Buckets<>());
      byArgument.add(new Buckets<>());
    }
  }

  public Collection<ActivationRow> of(Reaction rule) {
    return byRule.get(rule);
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

  @Override
  void index(ActivationRow row, boolean add) {
    bySubject.get(row.rule().index()).adjust(row.subject(), row, add);
    byRule.adjust(row.rule(), row, add);
    if (!row.rule().parameters().isEmpty()) {
      Set<Instance> arguments = new HashSet<>();
      Values.objectsIn(row.arguments(), Instance.class, arguments::add);
      arguments.forEach(argument -> byArgument.get(row.rule().index()).adjust(argument, row, add));
    }
    if (row.due() != null) {
      adjust(due, row, add);
    }
  }
}
