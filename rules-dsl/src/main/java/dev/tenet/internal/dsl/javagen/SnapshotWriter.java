package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes the snapshot of a class. That is a record, unless the class has heirs: a record cannot be
 * extended, so it is then an interface, beside a record for the objects of exactly that class.
 */
final class SnapshotWriter {
  private record Component(String type, String name, String value) {}

  private final ClassDef type;
  private final FullFile out;
  private final String snapshot;
  private final List<ClassDef> parents;
  private final boolean hasHeirs;
  private final List<Component> components = new ArrayList<>();

  SnapshotWriter(ClassDef type, FullFile out) {
    this.type = type;
    this.out = out;
    this.snapshot = out.names.nested("Snapshot");
    this.parents = InterfaceWriter.parents(type);
    this.hasHeirs = type.descendants().size() > 1;
    components.add(new Component("long", out.names.objectId, "entity().id()"));
    if (hasHeirs || !parents.isEmpty()) {
      components.add(
          new Component(out.use("java.lang.String"), out.names.className, "entity().className()"));
    }
    for (Property property : type.members(Property.class)) {
      Type value = property.field().type();
      components.add(
          new Component(
              isAlwaysThere(property) ? out.detachedType(value) : out.nullableDetached(value),
              out.names.component(property.name()),
              out.detach(value, "entity().get(\"" + property.name() + "\")")));
    }
  }

  /** An override may drop {@code required}. */
  private boolean isAlwaysThere(Property property) {
    return type.descendants().stream()
        .allMatch(
            heir ->
                heir.member(property.name()) instanceof Attribute attribute
                    && out.isAlwaysSet(heir, attribute));
  }

  void write() {
    // Even an abstract class has a record, for the objects of heirs that are newer than these
    // sources.
    String record = hasHeirs ? out.names.nested("OwnSnapshot") : snapshot;
    String inherited =
        parents.stream().map(parent -> out.type(parent) + "." + snapshot).collect(joining(", "));
    out.add(
        """

          /** Copies its attributes and derived attributes as they are now. */
          %sdefault %s %s() {
            return new %s(%s);
          }

          /** An object's values at one time. It is immutable, and outlives the transaction. */
        """,
        parents.isEmpty() ? "" : "@" + out.use("java.lang.Override") + "\n  ",
        snapshot,
        out.names.snapshotMethod,
        record,
        FullFile.lines(8, components.stream().map(Component::value)));
    if (hasHeirs) {
      out.add("  interface %s%s {", snapshot, inherited.isEmpty() ? "" : " extends " + inherited);
      components.forEach(
          each ->
              out.add(
                  "\n    %s%s %s();\n",
                  overrides(each) ? "@" + out.use("java.lang.Override") + "\n    " : "",
                  each.type(),
                  each.name()));
      out.add("  }\n\n  /** That of an object which is of no subclass. */\n");
    }
    String implemented = hasHeirs ? snapshot : inherited;
    out.add(
        "  record %s(%s)%s {}\n",
        record,
        FullFile.lines(6, components.stream().map(each -> each.type() + " " + each.name())),
        implemented.isEmpty() ? "" : "\n      implements " + implemented);
  }

  private boolean overrides(Component component) {
    return !parents.isEmpty()
        && (components.indexOf(component) < 2
            || parents.stream()
                .flatMap(parent -> parent.members(Property.class).stream())
                .anyMatch(
                    property -> out.names.component(property.name()).equals(component.name())));
  }
}
