package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.EventRoute;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.Occurrence;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Says which events of a rule are still the same ones after a schema change. */
record EventSuccession(Renames renames) {
  /** Whether the two rules wait for the same primitive events, in the same places. */
  boolean areSame(Reaction old, Reaction rule, ClassDef subject) {
    List<EventPattern.Single> before = old.events();
    List<EventPattern.Single> after = rule.events();
    return before.size() == after.size()
        && IntStream.range(0, before.size())
            .allMatch(i -> isSameFor(subject, before.get(i), after.get(i)));
  }

  private boolean isSameFor(ClassDef subject, EventPattern.Single old, EventPattern.Single event) {
    List<ClassDef> starts = subject.isRoot() ? old.route().start().descendants() : List.of(subject);
    List<ClassDef> sources = old.route().isDirect() ? starts : old.type().descendants();
    return starts.stream().anyMatch(start -> isSameRoute(old.route(), event.route(), start))
        && sources.stream().anyMatch(type -> isSame(old, event, type));
  }

  private boolean isSameRoute(EventRoute old, EventRoute route, ClassDef start) {
    return old.steps().size() == route.steps().size()
        && IntStream.range(0, old.steps().size())
            .allMatch(
                i ->
                    becomes(i == 0 ? start : old.after(i), route.after(i))
                        && succeeds(
                            old.steps().get(i),
                            route.steps().get(i),
                            i == 0 ? start : old.after(i)));
  }

  /** Whether they are one event for the objects of an old class, whichever class declares it. */
  private boolean isSame(EventPattern.Single old, EventPattern.Single event, ClassDef oldType) {
    if (old.kind() != event.kind() || !Objects.equals(old.message(), event.message())) {
      return false;
    }
    if (old.type().isRoot() && event.type().isRoot()) {
      return true;
    }
    return oldType.isA(old.type())
        && becomes(oldType, event.type())
        && (old.member() == null
            || event.member() == null
            || succeeds(old.member(), event.member(), oldType));
  }

  private boolean becomes(ClassDef oldType, ClassDef wanted) {
    ClassDef type = renames.type(oldType);
    return type != null && type.isA(wanted);
  }

  private boolean succeeds(Member old, Member member, ClassDef oldType) {
    return requireNonNull(requireNonNull(renames.type(oldType)).member(member.name()))
        .equals(renames.successor(requireNonNull(oldType.member(old.name())), oldType));
  }

  /**
   * What an occurrence still counts as. A rule that hears of other objects than its own may have
   * stopped listening to the class of this one.
   */
  long positions(Occurrence occurrence, Reaction old, Reaction rule) {
    if (!(occurrence.event().get("object") instanceof Instance object)) {
      return occurrence.positions();
    }
    List<EventPattern.Single> before = old.events();
    List<EventPattern.Single> after = rule.events();
    long positions = 0;
    for (int i = 0; i < before.size(); i++) {
      boolean own = !old.owner().isRoot() && before.get(i).route().isDirect();
      if (own || isSame(before.get(i), after.get(i), object.type())) {
        positions |= 1L << i;
      }
    }
    return positions & occurrence.positions();
  }
}
