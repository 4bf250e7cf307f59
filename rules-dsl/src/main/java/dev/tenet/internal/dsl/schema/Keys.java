package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;

/** Resolves the attributes that tell objects apart: those of a key, or of a {@code unique} list. */
final class Keys {
  private Keys() {}

  static void declare(List<ClassDraft> classes, Problems problems) {
    for (ClassDraft type : classes.subList(1, classes.size())) {
      Section section = type.sections().get(0);
      List<Field> fields =
          fields(type.type(), section.scalars("key"), Attribute.class, "a key", problems);
      if (!fields.isEmpty()) {
        type.type().setKey(new Key(type.type(), fields, section.keySpan("key")));
      }
    }
  }

  /** The single-valued properties of one kind that {@code what} names. */
  static List<Field> fields(
      ClassDef type,
      List<Yaml.Scalar> names,
      Class<? extends Property> kind,
      String what,
      Problems problems) {
    List<Field> fields = new ArrayList<>();

    for (Yaml.Scalar name : names) {
      if (!(type.member(name.text()) instanceof Property property)) {
        problems.add(
            name.span(),
            type + " has no attribute '" + name.text() + "'",
            Suggestions.hint(name.text(), type.memberNames(kind)));
      } else if (!kind.isInstance(property) || property.field().type().hasRows()) {
        problems.add(
            name.span(),
            "'"
                + name.text()
                + "' is "
                + (kind.isInstance(property) ? "a collection" : "derived")
                + ", so it cannot be part of "
                + what);
      } else if (fields.contains(property.field())) {
        problems.add(name.span(), "'" + name.text() + "' is given twice");
      } else {
        fields.add(property.field());
      }
    }
    return fields;
  }
}
