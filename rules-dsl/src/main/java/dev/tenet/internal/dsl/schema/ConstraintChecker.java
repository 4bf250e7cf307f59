package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks the code of constraints. */
final class ConstraintChecker {
  private final Draft draft;

  ConstraintChecker(Draft draft) {
    this.draft = draft;
  }

  void check(Constraint constraint, Section section) {
    Scope scope = Scope.of(constraint.self());
    Check check =
        section.has("unique")
            ? uniqueness(constraint, section)
            : condition(constraint, section, scope);
    if (constraint.isFinal() && constraint.settings().local()) {
      draft.problems.add(
          section.keySpan("mode"),
          "a local constraint cannot be final, since its pending checks would be stored",
          "put it in the schema");
    }
    Span message = draft.code(section, "message");
    constraint.define(
        new Constraint.Body(
            check,
            draft.block(section, "repair", scope),
            message == null ? List.of() : template(message, scope)));
  }

  private Check condition(Constraint constraint, Section section, Scope scope) {
    if (section.has("where")) {
      draft.problems.add(
          section.keySpan("where"),
          "'where' goes with 'unique'",
          "write the check as 'condition implies check'");
    }
    Span text = draft.required(section, "check", constraint);
    if (text == null) {
      return new Check(Expr.Constant.TRUE, "", constraint.span(), Map.of());
    }
    Check check = draft.expressions.condition(text, scope, "a constraint");
    draft.restrict(
        check.condition(), Set.of(Effects.Kind.WRITES, Effects.Kind.CONTEXT), "a constraint");
    if (constraint.isFinal()) {
      // By the time that it is checked, the change would be long past.
      draft.restrict(check.condition(), Set.of(Effects.Kind.OLD), "a final constraint");
    }
    return check;
  }

  private Check uniqueness(Constraint constraint, Section section) {
    Span span = section.keySpan("unique");
    ClassDef type = constraint.owner();
    List<Yaml.Scalar> names = section.scalars("unique");
    if (type.isRoot() || section.has("check") || names.isEmpty()) {
      draft.problems.add(
          span,
          type.isRoot()
              ? "'unique' belongs in a constraint of a class"
              : names.isEmpty()
                  ? "'unique' needs a list of attributes"
                  : "a constraint has 'check' or 'unique', not both");
      return new Check(Expr.Constant.TRUE, "", span, Map.of());
    }
    List<Field> fields = Keys.fields(type, names, Property.class, "'unique'", draft.problems);
    String text = "unique " + fields;
    Span whereText = draft.code(section, "where");
    Formula where = null;
    if (whereText != null) {
      Variable self = new Variable("self", type);
      where =
          new Formula(
              self,
              draft.restrict(
                  draft.expressions.check(whereText, Scope.of(self), Scalar.BOOL, "'where'"),
                  Draft.NO_EFFECTS,
                  "'where'"));
      text += " where " + whereText.flatText();
    }
    Expr self = new Expr.Local(constraint.self());
    Map<String, Expr> readings = new LinkedHashMap<>();
    fields.forEach(field -> readings.put(field.name(), new Expr.Read(self, field)));
    return new Check(new Expr.Unique(self, type, fields, where), text, span, readings);
  }

  /** Splits a message at its braces. A doubled brace stands for itself. */
  private List<Expr> template(Span message, Scope scope) {
    String text = message.text().stripTrailing();
    List<Expr> parts = new ArrayList<>();
    StringBuilder plain = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      if (text.startsWith("{{", at) || text.startsWith("}}", at)) {
        plain.append(text.charAt(at));
        at += 2;
      } else if (text.charAt(at) != '{') {
        plain.append(text.charAt(at++));
      } else {
        int close = closingBrace(text, at);
        if (close < 0) {
          draft.problems.add(
              new Span(message.snippet(), at, at + 1),
              "this '{' is never closed",
              "write '{{' for a plain brace");
          break;
        }
        parts.add(new Expr.Constant(plain.toString(), Scalar.STRING));
        plain.setLength(0);
        parts.add(
            draft.restrict(
                draft.expressions.check(new Span(message.snippet(), at + 1, close), scope),
                Draft.ONLY_READS,
                "a message"));
        at = close + 1;
      }
    }
    parts.add(new Expr.Constant(plain.toString(), Scalar.STRING));
    return parts;
  }

  private static int closingBrace(String text, int open) {
    int depth = 0;
    char quote = 0;
    for (int at = open; at < text.length(); at++) {
      char c = text.charAt(at);
      if (quote != 0 && c == '\\') {
        at++;
      } else if (quote != 0) {
        quote = c == quote ? 0 : quote;
      } else if (c == '\'' || c == '"') {
        quote = c;
      } else if (c == '{') {
        depth++;
      } else if (c == '}' && --depth == 0) {
        return at;
      }
    }
    return -1;
  }
}
