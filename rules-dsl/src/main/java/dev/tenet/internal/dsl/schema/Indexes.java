package dev.tenet.internal.dsl.schema;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.typing.Types;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.List;

/** Reads the indexes that classes declare. */
final class Indexes {
  private Indexes() {}

  static void declare(List<ClassDraft> classes, Draft draft) {
    for (ClassDraft type : classes.subList(1, classes.size())) {
      Yaml declared = type.sections().get(0).get("indexes");
      if (declared != null && !(declared instanceof Yaml.Scalar nothing && nothing.isNull())) {
        itemsOf(declared).forEach(index -> declare(type.type(), index, draft));
      }
    }
  }

  private static List<Yaml> itemsOf(Yaml node) {
    return node instanceof Yaml.Sequence list ? list.items() : List.of(node);
  }

  private static void declare(ClassDef type, Yaml index, Draft draft) {
    List<Yaml> items = itemsOf(index);
    if (items.isEmpty() || !items.stream().allMatch(Yaml.Scalar.class::isInstance)) {
      draft.problems.add(
          index.span(),
          "an index is an attribute, or a list of attributes",
          "write 'indexes: [email, [customer, issuedOn]]'");
      return;
    }
    List<Yaml.Scalar> names = items.stream().map(Yaml.Scalar.class::cast).toList();
    List<Field> columns = Keys.fields(type, names, Property.class, "an index", draft.problems);
    if (columns.size() < names.size()) {
      return;
    }
    for (int i = 0; i < names.size(); i++) {
      Type kind = columns.get(i).type();
      if (!Types.isOrdered(kind) && !kind.isObject()) {
        draft.problems.add(
            names.get(i).span(),
            "'" + columns.get(i) + "' cannot be part of an index, since " + kind + " has no order",
            kind instanceof StructType
                ? "index a derived attribute that gives one of its parts"
                : null);
      }
    }
    if (type.indexes().contains(columns)) {
      draft.problems.add(index.span(), "this index is given twice");
    }
    type.indexes().add(columns);
    draft
        .schema
        .declarations()
        .put(
            "index " + type + columns.stream().map(Field::name).collect(joining(",", "(", ")")),
            "");
  }
}
