package dev.tenet.internal.dsl.plan;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Aggregate;
import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Hashing;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reduces parts of one plan to numbers that parts of another plan share if they mean the same. It
 * walks the model's records by reflection, so a new kind of node needs nothing here, and whatever
 * it does not know counts as different.
 */
final class Fingerprints {
  /** A number, with the fields, routines and classes that its part names. */
  record Print(int number, Set<Object> uses) {}

  private final Plan plan;
  private final Set<String> sharedClasses;
  private final Map<String, Integer> numbers;
  private final Map<Field, Derivation> hidden = new HashMap<>();
  private final Map<Field, Integer> identities = new HashMap<>();

  /**
   * Classes that only one plan has are left out, since no object is of them. Both plans use one map
   * of {@code numbers}.
   */
  Fingerprints(Plan plan, Set<String> sharedClasses, Map<String, Integer> numbers) {
    this.plan = plan;
    this.sharedClasses = sharedClasses;
    this.numbers = numbers;
    plan.derivations().stream()
        .filter(each -> each.declared() == null)
        .forEach(each -> hidden.put(each.field(), each));
  }

  /** Which field it is. A declared one stays the same field when its definition changes. */
  int identity(Field field) {
    Integer known = identities.get(field);
    if (known == null) {
      Field inverse = field.inverse();
      known =
          of(hidden.containsKey(field)
                  ? requireNonNull(hidden.get(field)).formula()
                  : List.of(
                      field.name(),
                      field.kind(),
                      field.type().toString(),
                      plan.isStored(field),
                      field.isMirror(),
                      inverse == null || inverse.isMirror() ? "" : inverse.name(),
                      holders(field).map(ClassDef::name).sorted().toList()))
              .number();
      identities.put(field, known);
    }
    return known;
  }

  /** What a derived field or a routine does, for each shared class that has it. */
  Print definition(Object member) {
    if (member instanceof Routine routine) {
      return of(
          shared(routine.owner().descendants())
              .map(type -> (Routine) requireNonNull(type.member(routine.name())))
              .map(own -> List.of(own.parameters(), own.result(), own.body()))
              .toList());
    }
    Field field = (Field) member;
    return of(
        hidden.containsKey(field)
            ? requireNonNull(hidden.get(field)).formula()
            : holders(field)
                .map(type -> ((Derived) requireNonNull(type.member(field.name()))).formula())
                .toList());
  }

  /** The shared classes that have a declared field. */
  Stream<ClassDef> holders(Field field) {
    return shared(plan.schema().classes())
        .filter(
            type ->
                type.member(field.name()) instanceof Property property
                    && property.field() == field);
  }

  private Stream<ClassDef> shared(Collection<ClassDef> classes) {
    return classes.stream()
        .filter(type -> sharedClasses.contains(type.name()))
        .sorted(Comparator.comparing(ClassDef::name));
  }

  Print of(Object part) {
    Writer writer = new Writer();
    writer.write(part);
    return new Print(
        numbers.computeIfAbsent(writer.text.toString(), unused -> numbers.size()), writer.uses);
  }

  private final class Writer {
    final StringBuilder text = new StringBuilder();
    final Set<Object> uses = new HashSet<>();
    private final Map<Variable, Integer> variables = new HashMap<>();

    void write(@Nullable Object part) {
      if (part instanceof Field field) {
        uses.add(field);
        group("field" + identity(field), List.of(field.type()));
      } else if (part instanceof Variable variable) {
        group(
            "variable" + variables.computeIfAbsent(variable, unused -> variables.size()),
            List.of(variable.name(), variable.type()));
      } else if (part instanceof ClassDef || part instanceof Member) {
        uses.add(part instanceof Routine routine ? routine.declared() : part);
        group(part.getClass().getName(), List.of(part.toString()));
      } else if (part instanceof Hashing index) {
        uses.addAll(index.fields());
        group(
            "hashing",
            List.of(
                shared(index.classes()).toList(),
                index.fields().stream().map(Fingerprints.this::identity).toList(),
                index.withNulls()));
      } else if (part instanceof Aggregate fold) {
        group(
            "aggregate",
            Arrays.asList(
                fold.op(),
                fold.type(),
                fold.source(),
                fold.holder(),
                fold.link(),
                fold.member(),
                fold.term(),
                fold.key()));
      } else if (part instanceof Check check) {
        write(check.condition());
      } else if (part instanceof Collection<?> items) {
        group("list", items);
      } else if (part instanceof Record node && !(part instanceof Span)) {
        group(node.getClass().getName(), components(node));
      } else if (!(part instanceof Span)) {
        String value = String.valueOf(part);
        text.append(part == null ? "" : part.getClass().getName())
            .append(value.length())
            .append(':')
            .append(value);
      }
    }

    private void group(String head, Collection<?> parts) {
      text.append(head).append('(');
      parts.forEach(this::write);
      text.append(')');
    }
  }

  private static List<@Nullable Object> components(Record node) {
    List<@Nullable Object> values = new ArrayList<>();
    for (RecordComponent component : node.getClass().getRecordComponents()) {
      try {
        values.add(component.getAccessor().invoke(node));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("the model's records are public", e);
      }
    }
    return values;
  }
}
