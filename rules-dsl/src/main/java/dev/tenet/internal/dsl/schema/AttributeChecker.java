package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks keys, relationships and the options of attributes. */
final class AttributeChecker {
  private final Draft draft;
  private final Problems problems;
  private final Set<Field> declaresInverse = new HashSet<>();

  AttributeChecker(Draft draft) {
    this.draft = draft;
    this.problems = draft.problems;
  }

  /** Declares keys and inverses, which code relies on. */
  void relate(List<ClassDraft> classes) {
    draft
        .members(Attribute.class)
        .forEach(
            (attribute, section) -> {
              Yaml.Scalar inverse = section.scalar("inverse");
              if (inverse != null) {
                pair(attribute, inverse);
              }
            });
    for (ClassDraft type : classes.subList(1, classes.size())) {
      Section section = type.sections().get(0);
      List<Field> fields = singleAttributes(draft, type.type(), section.scalars("key"), "a key");
      if (!fields.isEmpty()) {
        type.type().setKey(new Key(type.type(), fields, section.keySpan("key")));
      }
    }
  }

  /** Resolves the names in a key or a {@code unique} list. */
  static List<Field> singleAttributes(
      Draft draft, ClassDef type, List<Yaml.Scalar> names, String what) {
    List<Field> fields = new ArrayList<>();
    Class<? extends Property> kind = what.equals("a key") ? Attribute.class : Property.class;
    for (Yaml.Scalar name : names) {
      if (!(type.member(name.text()) instanceof Property property)) {
        draft.problems.add(
            name.span(),
            type + " has no attribute '" + name.text() + "'",
            Suggestions.hint(name.text(), type.memberNames(kind)));
      } else if (!kind.isInstance(property) || property.field().type().isCollection()) {
        draft.problems.add(
            name.span(),
            "'"
                + name.text()
                + "' is "
                + (kind.isInstance(property) ? "a collection" : "derived")
                + ", so it cannot be part of "
                + what);
      } else if (fields.contains(property.field())) {
        draft.problems.add(name.span(), "'" + name.text() + "' is given twice");
      } else {
        fields.add(property.field());
      }
    }
    return fields;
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

  void define(List<ClassDraft> classes) {
    draft.members(Attribute.class).forEach(this::define);
    for (ClassDraft type : classes) {
      if (!type.type().isTransient()) {
        type.type()
            .members(Attribute.class)
            .forEach(a -> checkStorable(draft, a.field().type(), a));
      }
    }
  }

  static void checkStorable(Draft draft, Type type, Member holder) {
    type.referencedClasses().stream()
        .flatMap(target -> target.descendants().stream())
        .filter(ClassDef::isTransient)
        .findFirst()
        .ifPresent(
            target ->
                draft.problems.add(
                    holder.span(),
                    holder + " is stored, so it cannot refer to the transient class " + target));
  }

  private void define(Attribute attribute, Section section) {
    Field field = attribute.field();
    Yaml literal = section.get("default");
    Expr defaultValue =
        literal == null || (literal instanceof Yaml.Scalar scalar && scalar.isNull())
            ? null
            : new DefaultReader(draft, "'default' is a literal; use 'initial' for an expression")
                .read(literal, field.type());
    Span initialText = draft.code(section, "initial");
    Formula initial = null;
    if (initialText != null) {
      Variable self = new Variable("self", attribute.owner());
      initial =
          new Formula(
              self,
              draft.restrict(
                  draft.expressions.check(initialText, Scope.of(self), field.type(), "'initial'"),
                  Set.of(Effects.Kind.OLD),
                  "'initial'"));
      if (literal != null) {
        problems.add(
            section.keySpan("initial"),
            attribute + " has both 'default' and 'initial'",
            "keep one");
      }
    }
    Coupling required = when(section, "required", defaultValue != null || initial != null);
    Coupling unique = when(section, "unique", false);
    if (unique != null && field.type().isCollection()) {
      problems.add(
          section.keySpan("unique"),
          "a collection cannot be 'unique'",
          "a set holds each element once");
    }
    if (section.has("onDelete")
        && !(field.type() instanceof ClassDef)
        && field.type() != Scalar.UNKNOWN) {
      problems.add(
          section.keySpan("onDelete"),
          "'onDelete' goes on a single reference, but '" + field + "' is " + field.type(),
          field.type().isCollection() ? "a deleted object drops out of every collection" : null);
    }
    Attribute.OnDelete onDelete =
        section.choice(
            "onDelete",
            declaresInverse.contains(field)
                ? Attribute.OnDelete.CLEAR
                : Attribute.OnDelete.RESTRICT);
    attribute.define(
        new Attribute.Options(
            field.type().isCollection() ? null : required,
            unique,
            onDelete,
            defaultValue,
            initial,
            section.text("renamedFrom")));
  }

  private static @Nullable Coupling when(Section section, String key, boolean fallback) {
    String word = section.word(key, List.of("true", "false", "deferred"), String.valueOf(fallback));
    return word.equals("true")
        ? Coupling.IMMEDIATE
        : word.equals("deferred") ? Coupling.DEFERRED : null;
  }
}
