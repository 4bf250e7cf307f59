package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.List;

/**
 * Something that the conditions of a rule or query read: a path from a fact.
 *
 * @param path the names of the attributes; empty for the fact's existence
 * @param seenByDrools whether Drools reacts to it by itself
 */
public record Reading(String rule, String className, List<String> path, boolean seenByDrools) {
  /** The end of the path, in a model of the schema. */
  public DrlRule.Read in(SchemaModel schema) {
    DrlRule.Read read = new DrlRule.Read(requireNonNull(schema.classNamed(className)), null);
    for (String name : path) {
      ClassDef from =
          read.property() == null
              ? read.type()
              : (ClassDef) read.property().field().type().itemOrSelf();
      ClassDef owner =
          from.descendants().stream()
              .filter(type -> type.member(name) instanceof Property)
              .findFirst()
              .orElseThrow();
      read = new DrlRule.Read(owner, (Property) owner.member(name));
    }
    return read;
  }
}
