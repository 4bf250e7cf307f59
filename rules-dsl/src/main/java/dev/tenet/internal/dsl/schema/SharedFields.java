package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each property its field. Properties of one name share a field if one object can have both.
 */
final class SharedFields {
  private record Place(ClassDef type, String name, Field.Kind kind) {}

  private final Draft draft;
  private final Set<Place> places = new LinkedHashSet<>();
  private final Map<Place, Field> fields = new HashMap<>();
  private final Map<Field, Span> untyped = new LinkedHashMap<>();
  private final Map<Field, ClassDef> typedBy = new HashMap<>();

  SharedFields(Draft draft) {
    this.draft = draft;
  }

  void survey(List<ClassDraft> classes) {
    for (ClassDraft type : classes.subList(1, classes.size())) {
      Section section = type.sections().get(0);
      section
          .entries("attributes")
          .forEach(entry -> places.add(new Place(type.type(), entry.name(), Field.Kind.ATTRIBUTE)));
      section
          .entries("derived")
          .forEach(entry -> places.add(new Place(type.type(), entry.name(), Field.Kind.DERIVED)));
    }
  }

  Field of(ClassDef owner, Yaml.Entry entry, Field.Kind kind, @Nullable Yaml typeText) {
    Place place = new Place(owner, entry.name(), kind);
    Field field = fields.get(place);
    if (field == null) {
      field = new Field(draft.schema.fields().size(), entry.name(), kind);
      draft.schema.fields().add(field);
      share(place, field);
      if (kind == Field.Kind.ATTRIBUTE) {
        untyped.put(field, entry.key().span());
      }
    }
    if (typeText != null) {
      untyped.remove(field);
      Type type = draft.types.read(typeText);
      ClassDef earlier = typedBy.putIfAbsent(field, owner);
      if (earlier == null) {
        field.setType(type);
      } else if (!type.equals(field.type())
          && type != Scalar.UNKNOWN
          && field.type() != Scalar.UNKNOWN
          && meetInAnOverride(place, earlier)) {
        draft.problems.add(
            typeText.span(),
            "'"
                + field
                + "' is "
                + field.type()
                + " in "
                + earlier
                + ", so it cannot be "
                + type
                + " in "
                + owner,
            "an override keeps the type");
      }
    }
    return field;
  }

  /** Without an override, two parents that share a name are reported as a clash instead. */
  private boolean meetInAnOverride(Place place, ClassDef other) {
    return !place.type().overlaps(other)
        || places.stream()
            .anyMatch(
                p ->
                    p.name().equals(place.name())
                        && p.type().isA(place.type())
                        && p.type().isA(other));
  }

  private void share(Place place, Field field) {
    fields.put(place, field);
    for (Place other : places) {
      if (other.name().equals(place.name())
          && other.kind() == place.kind()
          && !fields.containsKey(other)
          && other.type().overlaps(place.type())) {
        share(other, field);
      }
    }
  }

  void reportUntyped() {
    untyped.forEach(
        (field, span) -> draft.problems.add(span, "the attribute '" + field + "' needs a type"));
  }
}
