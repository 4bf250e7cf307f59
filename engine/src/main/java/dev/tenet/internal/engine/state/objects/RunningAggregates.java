package dev.tenet.internal.engine.state.objects;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.plan.Continuity;
import dev.tenet.internal.dsl.plan.Plan;
import dev.tenet.internal.engine.state.aggregates.Accumulator;
import dev.tenet.internal.engine.state.undo.Undo;
import dev.tenet.internal.engine.value.KeptError;
import dev.tenet.internal.engine.value.ValueMap;
import java.util.Collection;
import java.util.Collections;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each aggregate's accumulators equal to the fold of what its members have stored. That holds
 * after every single change.
 */
public final class RunningAggregates {
  private final ObjectTable objects;
  private final ListsByIndex<Aggregate> byLink;
  private final ListsByIndex<Aggregate> byTerm;
  private final ListsByIndex<Aggregate> byExtent;
  private final @Nullable Groups[] groups;
  private final ListsByIndex<Groups> groupsByField;
  private final ListsByIndex<Groups> groupsByClass;

  RunningAggregates(ObjectTable objects, Layout layout) {
    Plan plan = layout.plan();
    this.objects = objects;
    byLink = new ListsByIndex<>(plan.fields().size(), new Aggregate[0]);
    byTerm = new ListsByIndex<>(plan.fields().size(), new Aggregate[0]);
    byExtent = new ListsByIndex<>(plan.schema().classes().size(), new Aggregate[0]);
    groups = new Groups[plan.aggregates().size()];
    groupsByField = new ListsByIndex<>(plan.fields().size(), new Groups[0]);
    groupsByClass = new ListsByIndex<>(plan.schema().classes().size(), new Groups[0]);
    for (Aggregate aggregate : plan.aggregates()) {
      if (aggregate.source() == Aggregate.Source.GROUP) {
        Groups grouped =
            new Groups(aggregate, objects.index(layout.index(Groups.members(aggregate))));
        groups[aggregate.index()] = grouped;
        Stream.of(requireNonNull(aggregate.link()), requireNonNull(aggregate.term()))
            .distinct()
            .forEach(field -> groupsByField.add(field.index(), grouped));
        requireNonNull(aggregate.member())
            .descendants()
            .forEach(type -> groupsByClass.add(type.index(), grouped));
        continue;
      }
      if (aggregate.term() != null) {
        byTerm.add(aggregate.term().index(), aggregate);
      }
      if (aggregate.link() != null) {
        byLink.add(aggregate.link().index(), aggregate);
      } else {
        requireNonNull(aggregate.member())
            .descendants()
            .forEach(type -> byExtent.add(type.index(), aggregate));
      }
    }
  }

  /**
   * Goes on with the earlier accumulators, most of which lie in the objects, and counts the new
   * aggregates.
   */
  void takeOver(RunningAggregates earlier, Continuity continuity) {
    for (Aggregate aggregate : objects.plan().aggregates()) {
      Aggregate old = continuity.earlier(aggregate);
      Groups grouped = groups[aggregate.index()];
      if (grouped != null && old != null) {
        grouped.takeOver(requireNonNull(earlier.groups[old.index()]));
      } else if (grouped != null) {
        objects
            .extent(requireNonNull(aggregate.member()))
            .forEach(member -> grouped.adjust(member, 1, Undo.NONE));
      } else if (old == null) {
        count(aggregate);
      }
    }
  }

  private void count(Aggregate aggregate) {
    Field link = aggregate.link();
    if (link != null && aggregate.source() == Aggregate.Source.ELEMENTS) {
      for (Instance holder : objects.extent(aggregate.holder())) {
        holder
            .elements(link)
            .rows()
            .forEach(element -> adjust(aggregate, holder, element.item(), 1, Undo.NONE));
      }
      return;
    }
    for (Instance member : objects.extent(requireNonNull(aggregate.member()))) {
      adjust(aggregate, link == null ? objects.root() : member.linked(link), member, 1, Undo.NONE);
    }
  }

  public @Nullable Object result(Aggregate aggregate, Instance holder) {
    Accumulator accumulator = accumulator(aggregate, holder);
    if (!accumulator.hasFaults()) {
      return accumulator.result();
    }
    // As in a recount, an error counts unless all or any is decided before it is reached.
    for (Object member : members(aggregate, holder)) {
      if (counts(aggregate, member)
          && KeptError.orThrow(term(aggregate, member)) instanceof Boolean truth
          && (aggregate.op() == Op.ANY || aggregate.op() == Op.ALL)
          && truth == (aggregate.op() == Op.ANY)) {
        return truth;
      }
    }
    throw new IllegalStateException("an aggregate counts an error that none of its members has");
  }

  Accumulator recount(Aggregate aggregate, Instance holder) {
    Accumulator fresh = Accumulator.of(aggregate.op(), aggregate.type());
    for (Object member : members(aggregate, holder)) {
      if (counts(aggregate, member)) {
        fresh.adjust(term(aggregate, member), 1, Undo.NONE);
      }
    }
    return fresh;
  }

  private Collection<?> members(Aggregate aggregate, Instance holder) {
    Groups grouped = groups[aggregate.index()];
    if (grouped != null) {
      return grouped.members(holder);
    }
    Field link = aggregate.link();
    return link == null
        ? objects.extent(requireNonNull(aggregate.member()))
        : aggregate.source() == Aggregate.Source.REFERRERS
            ? objects.referrers().of(holder, link)
            : holder.linked(link) instanceof ValueMap map ? map.values() : holder.elements(link);
  }

  /** Counts, or takes back, all that follows from one value of one field. */
  void value(Instance object, Field field, int weight) {
    for (Groups grouped : groupsByField.get(field.index())) {
      grouped.adjust(object, weight, objects.undo);
    }
    for (Aggregate aggregate : byLink.get(field.index())) {
      adjust(aggregate, object.linked(field), object, weight);
    }
    for (Aggregate aggregate : byTerm.get(field.index())) {
      Field link = aggregate.link();
      if (!counts(aggregate, object)) {
        continue;
      }
      if (link == null) {
        adjust(aggregate, object.exists() ? objects.root() : null, object, weight);
      } else if (aggregate.source() == Aggregate.Source.REFERRERS) {
        adjust(aggregate, object.linked(link), object, weight);
      } else {
        objects
            .holdings(link, object)
            .forEach(row -> adjust(aggregate, ((Element) row).owner(), object, weight));
      }
    }
  }

  void element(Element element, int weight) {
    for (Aggregate aggregate : byLink.get(element.field().index())) {
      adjust(aggregate, element.owner(), element.item(), weight);
    }
  }

  void existence(Instance object, int weight) {
    for (Groups grouped : groupsByClass.get(object.type().index())) {
      grouped.adjust(object, weight, objects.undo);
    }
    for (Aggregate aggregate : byExtent.get(object.type().index())) {
      adjust(aggregate, objects.root(), object, weight);
    }
  }

  private void adjust(
      Aggregate aggregate, @Nullable Object holder, @Nullable Object member, int weight) {
    adjust(aggregate, holder, member, weight, objects.undo);
  }

  private void adjust(
      Aggregate aggregate,
      @Nullable Object holder,
      @Nullable Object member,
      int weight,
      Undo undo) {
    if (holder instanceof Instance object
        && object.type().isA(aggregate.holder())
        && counts(aggregate, member)) {
      int slot = object.shape().tallySlots[aggregate.index()];
      if (object.isEmpty(slot)) {
        object.fill(slot, Accumulator.of(aggregate.op(), aggregate.type()));
      }
      ((Accumulator) requireNonNull(object.slot(slot)))
          .adjust(term(aggregate, member), weight, undo);
    }
  }

  Accumulator accumulator(Aggregate aggregate, Instance holder) {
    Groups grouped = groups[aggregate.index()];
    if (grouped != null) {
      return grouped.accumulator(holder);
    }
    return holder.slot(holder.shape().tallySlots[aggregate.index()]) instanceof Accumulator kept
        ? kept
        : Accumulator.of(aggregate.op(), aggregate.type());
  }

  private static boolean counts(Aggregate aggregate, @Nullable Object member) {
    return aggregate.member() == null
        || (member instanceof Instance object && object.type().isA(aggregate.member()));
  }

  private static @Nullable Object term(Aggregate aggregate, @Nullable Object member) {
    return aggregate.term() != null && member instanceof Instance object
        ? object.linked(aggregate.term())
        : aggregate.op() == Op.DISTINCT ? Collections.singletonList(member) : member;
  }
}
