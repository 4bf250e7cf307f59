package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the options of attributes. */
final class AttributeChecker {
  private final Draft draft;
  private final Problems problems;
  private final Relationships relationships;

  AttributeChecker(Draft draft, Relationships relationships) {
    this.relationships = relationships;
    this.draft = draft;
    this.problems = draft.problems;
  }

  void check(List<ClassDraft> classes) {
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
            : new LiteralReader(draft, "'default' is a literal; use 'initial' for an expression")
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
    if (unique != null && field.type().hasRows()) {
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
          field.type().hasRows() ? "a deleted object drops out of every collection" : null);
    }
    Attribute.OnDelete onDelete =
        section.choice(
            "onDelete",
            relationships.declaresInverse(field)
                ? Attribute.OnDelete.CLEAR
                : Attribute.OnDelete.RESTRICT);
    attribute.define(
        new Attribute.Options(
            field.type().hasRows() ? null : required,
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
