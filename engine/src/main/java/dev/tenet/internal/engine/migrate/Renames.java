package dev.tenet.internal.engine.migrate;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import org.jspecify.annotations.Nullable;

/** Says what each part of the old schema has become in the new one. */
final class Renames {
  private final SchemaModel from;
  private final SchemaModel to;

  Renames(SchemaModel from, SchemaModel to) {
    this.from = from;
    this.to = to;
  }

  /**
   * A {@code renamedFrom} may stay in the file, so it counts only while the new name is not yet in
   * use.
   */
  @Nullable ClassDef type(ClassDef old) {
    if (old.isRoot()) {
      return to.root();
    }
    return to.classes().stream()
        .filter(
            type -> old.name().equals(type.renamedFrom()) && from.classNamed(type.name()) == null)
        .findFirst()
        .orElse(to.classNamed(old.name()));
  }

  /** The old property whose values an attribute takes. */
  @Nullable Property source(ClassDef old, Attribute attribute) {
    String renamedFrom = attribute.options().renamedFrom();
    if (old.member(attribute.name()) instanceof Property same) {
      return same;
    }
    return renamedFrom != null && old.member(renamedFrom) instanceof Property renamed
        ? renamed
        : null;
  }

  /** What a rule has become for the objects of an old class. */
  @Nullable Rule rule(Rule old, ClassDef oldType) {
    ClassDef type = type(oldType);
    if (type == null) {
      return null;
    }
    Member found =
        type.members(Reaction.class).stream()
            .filter(
                rule ->
                    old.name().equals(rule.options().renamedFrom())
                        && oldType.member(rule.name()) == null)
            .map(Member.class::cast)
            .findFirst()
            .orElse(type.member(old.name()));
    return found instanceof Rule rule && rule.kind().equals(old.kind()) ? rule : null;
  }
}
