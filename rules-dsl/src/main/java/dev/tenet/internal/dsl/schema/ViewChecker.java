package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Limits;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Declares views, and later checks them once, so that an unused one has its errors reported too.
 */
final class ViewChecker {
  private final Draft draft;

  private final List<Yaml.Entry> undeclared = new ArrayList<>();
  private final Map<String, Integer> depths = new HashMap<>();

  ViewChecker(Draft draft, List<Section> files) {
    this.draft = draft;
    files.forEach(file -> undeclared.addAll(file.entries("views")));
    while (!undeclared.isEmpty()) {
      declare(undeclared.remove(0));
    }
  }

  private void declare(Yaml.Entry entry) {
    Section section = Section.of(entry.value(), "a view", List.of("of", "where"), draft.problems);
    Yaml.Scalar of = section.scalar("of");
    if (draft.schema.types().containsKey(entry.name())
        || draft.schema.views().containsKey(entry.name())) {
      draft.problems.add(
          entry.key().span(), "there is already a type or view named '" + entry.name() + "'");
    } else if (of == null) {
      draft.problems.add(entry.key().span(), "the view " + entry.name() + " needs 'of'");
    } else if (draft.isName(entry.key(), "a view")) {
      undeclared.stream()
          .filter(later -> later.name().equals(of.text()))
          .findFirst()
          .filter(undeclared::remove)
          .ifPresent(this::declare);
      depths.put(entry.name(), depths.getOrDefault(of.text(), 0) + 1);
      if (depths.getOrDefault(of.text(), 0) >= Limits.VIEW_DEPTH) {
        draft.problems.add(
            of.span(), "views build on views at most " + Limits.VIEW_DEPTH + " deep");
        return;
      }
      View base = draft.schema.views().get(of.text());
      ClassDef type =
          base != null
              ? base.of()
              : draft.expressions.classNamed(new Node.Name(of.text(), of.span()));
      Span text = draft.code(section, "where");
      Node where = text == null ? null : draft.expressions.parse(text);
      if (base != null && base.where() != null) {
        where =
            where == null
                ? base.where()
                : new Node.Binary("and", base.where(), where, where.span());
      }
      if (type != null) {
        draft.schema.views().put(entry.name(), new View(entry.name(), type, where));
        draft.record("view " + entry.name(), entry.value());
      }
    }
  }

  void check() {
    for (View view : draft.schema.views().values()) {
      if (view.where() != null) {
        draft.restrict(
            draft.expressions.check(
                view.where(), Scope.of(new Variable("self", view.of())), Scalar.BOOL, "'where'"),
            Draft.ONLY_READS,
            "a view");
      }
    }
  }
}
