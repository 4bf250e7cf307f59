package dev.tenet.internal.dsl.plan;

import static java.util.stream.Collectors.toSet;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a plan has in common with an earlier one, by name and by meaning. That much of a database
 * need not be built, computed or checked again.
 */
public final class Continuity {
  private final Plan from;

  private final Fingerprints before;
  private final Fingerprints after;
  private final Map<Field, Field> fields;
  private final Map<Aggregate, Aggregate> aggregates;

  /** For a field, routine or class, the fields and routines whose definitions name it. */
  private final Map<Object, List<Object>> users = new HashMap<>();

  private final Set<Object> changed = new HashSet<>();

  public Continuity(Plan from, Plan to) {
    this.from = from;

    Set<String> shared =
        to.schema().classes().stream()
            .filter(type -> earlier(type) != null)
            .map(ClassDef::name)
            .collect(toSet());
    Map<String, Integer> numbers = new HashMap<>();
    before = new Fingerprints(from, shared, numbers);
    after = new Fingerprints(to, shared, numbers);
    fields =
        pair(heldFields(from, before), before::identity, heldFields(to, after), after::identity);
    aggregates =
        pair(
            from.aggregates(),
            each -> before.of(each).number(),
            to.aggregates(),
            each -> after.of(each).number());
    List<Object> redefined = new ArrayList<>();
    for (Field field : to.fields()) {
      if ((field.isDerived() && !isDefinedAlike(field, earlier(field))) || earlier(field) == null) {
        redefined.add(field);
      }
    }
    for (Routine routine : to.schema().declared(Routine.class)) {
      ClassDef owner = earlier(routine.owner());
      Member old =
          routine.isFunction()
              ? from.schema().functions().get(routine.name())
              : owner == null ? null : owner.member(routine.name());
      if (!isDefinedAlike(routine, old instanceof Routine ? old : null)) {
        redefined.add(routine);
      }
    }
    noteChanged(redefined);
  }

  private static List<Field> heldFields(Plan plan, Fingerprints prints) {
    return plan.fields().stream()
        .filter(
            field ->
                field.kind() == Field.Kind.HIDDEN || prints.holders(field).findAny().isPresent())
        .toList();
  }

  private static <T> Map<T, T> pair(
      List<T> earlier, ToIntFunction<T> oldPrint, List<T> later, ToIntFunction<T> newPrint) {
    Map<Integer, Deque<T>> unpaired = new HashMap<>();
    earlier.forEach(
        part ->
            unpaired
                .computeIfAbsent(oldPrint.applyAsInt(part), unused -> new ArrayDeque<>())
                .add(part));
    Map<T, T> pairs = new HashMap<>();
    for (T part : later) {
      Deque<T> alike = unpaired.get(newPrint.applyAsInt(part));
      if (alike != null && !alike.isEmpty()) {
        pairs.put(part, alike.remove());
      }
    }
    return pairs;
  }

  private boolean isDefinedAlike(Object member, @Nullable Object old) {
    Fingerprints.Print definition = after.definition(member);
    definition
        .uses()
        .forEach(used -> users.computeIfAbsent(used, unused -> new ArrayList<>()).add(member));
    return old != null && before.definition(old).number() == definition.number();
  }

  /**
   * Notes that the values of some fields, or the objects of some classes, are no longer what they
   * were.
   */
  public void noteChanged(Collection<?> parts) {
    Deque<Object> open = new ArrayDeque<>(parts);
    while (!open.isEmpty()) {
      Object part = open.remove();
      if (changed.add(part)) {
        open.addAll(users.getOrDefault(part, List.of()));
      }
    }
  }

  /** The earlier class of that name. */
  public @Nullable ClassDef earlier(ClassDef type) {
    return type.isRoot() ? from.schema().root() : from.schema().classNamed(type.name());
  }

  public @Nullable Field earlier(Field field) {
    return fields.get(field);
  }

  public @Nullable Aggregate earlier(Aggregate aggregate) {
    return aggregates.get(aggregate);
  }

  /** The earlier fields that no present one goes on from. */
  public List<Field> endedFields() {
    Set<Field> continued = Set.copyOf(fields.values());
    return from.fields().stream().filter(field -> !continued.contains(field)).toList();
  }

  /** Whether an index of the earlier plan has the entries that one of this plan needs. */
  public boolean isSameIndex(Record old, Record index) {
    Fingerprints.Print print = after.of(index);
    return print.number() == before.of(old).number()
        && print.uses().stream()
            .allMatch(used -> !(used instanceof Field field) || earlier(field) != null);
  }

  /** Whether a field or class is new, or may differ for some object. */
  public boolean hasChanged(Object part) {
    return changed.contains(part);
  }

  /**
   * Whether the rule's condition or time is sure to have, for every object, the value that the
   * earlier rule's had.
   */
  public boolean isUnaffected(Rule old, Rule rule) {
    Fingerprints.Print print = after.of(watched(rule));
    return print.number() == before.of(watched(old)).number()
        && print.uses().stream().noneMatch(changed::contains);
  }

  private static List<@Nullable Object> watched(Rule rule) {
    return Arrays.asList(
        rule.kind(),
        rule.mode(),
        rule.settings().status(),
        rule.settings().local(),
        Planner.watched(rule),
        rule instanceof Reaction reaction && reaction.singleEvent() != null
            ? reaction.singleEvent().kind()
            : null);
  }
}
