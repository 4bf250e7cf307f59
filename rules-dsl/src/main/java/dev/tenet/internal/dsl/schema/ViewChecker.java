package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.model.View;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;

/**
 * Declares views, and later checks them once, so that an unused one has its errors reported too.
 */
final class ViewChecker {
  private final Draft draft;

  ViewChecker(Draft draft, List<Section> files) {
    this.draft = draft;
    files.forEach(file -> file.entries("views").forEach(this::declare));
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
