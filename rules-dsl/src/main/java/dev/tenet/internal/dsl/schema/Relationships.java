package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.HashSet;
import java.util.Set;

/** Pairs each attribute that has an {@code inverse} with its other side. */
final class Relationships {
  private final Draft draft;
  private final Problems problems;
  private final Set<Field> declaresInverse = new HashSet<>();

  Relationships(Draft draft) {
    this.draft = draft;
    this.problems = draft.problems;
  }

  void declare() {
    draft
        .members(Attribute.class)
        .forEach(
            (attribute, section) -> {
              Yaml.Scalar inverse = section.scalar("inverse");
              if (inverse != null) {
                pair(attribute, inverse);
              }
            });
  }

  /** Whether this is a side on which {@code inverse} is written. */
  boolean declaresInverse(Field field) {
    return declaresInverse.contains(field);
  }

  private void pair(Attribute attribute, Yaml.Scalar name) {
    Field field = attribute.field();
    Type targetType = field.type().elementOrSelf();
    if (!(targetType instanceof ClassDef target)) {
      if (targetType != Scalar.UNKNOWN) {
        problems.add(
            name.span(),
            "only a reference, or a collection of references, can have an inverse, but '"
                + field
                + "' is "
                + field.type());
      }
      return;
    }
    if (!(target.member(name.text()) instanceof Attribute other)) {
      problems.add(
          name.span(),
          target + " has no attribute '" + name.text() + "'",
          target.member(name.text()) != null
              ? "an inverse must be a plain attribute"
              : Suggestions.hint(name.text(), target.memberNames(Attribute.class)));
      return;
    }
    Type back = other.field().type().elementOrSelf();
    if (back == Scalar.UNKNOWN || field.inverse() == other.field()) {
      declaresInverse.add(field);
    } else if (!(back instanceof ClassDef holder
        && (holder.isA(attribute.owner()) || attribute.owner().isA(holder)))) {
      problems.add(
          name.span(),
          other
              + " is "
              + other.field().type()
              + ", so it cannot point back to "
              + attribute.owner());
    } else if (field.inverse() != null || other.field().inverse() != null) {
      problems.add(
          name.span(),
          (field.inverse() != null ? attribute : other) + " already has another inverse");
    } else {
      field.pairWith(other.field());
      declaresInverse.add(field);
      checkOneToMany(field, other.field(), name);
      checkOneToMany(other.field(), field, name);
    }
  }

  private void checkOneToMany(Field many, Field one, Yaml.Scalar name) {
    if (many.type() instanceof CollectionType collection && !one.type().isCollection()) {
      if (!accepts(one, many)) {
        problems.add(
            name.span(),
            "'"
                + one
                + "' is "
                + one.type()
                + ", so it cannot point back to every object that has '"
                + many
                + "'");
      } else if (collection.set() && accepts(many, one)) {
        many.markMirror();
      }
    }
  }

  /** Whether {@code field} can refer to every object that has {@code other}. */
  private boolean accepts(Field field, Field other) {
    return draft.members(Attribute.class).keySet().stream()
        .filter(attribute -> attribute.field() == other)
        .allMatch(attribute -> attribute.owner().isA((ClassDef) field.type().elementOrSelf()));
  }
}
