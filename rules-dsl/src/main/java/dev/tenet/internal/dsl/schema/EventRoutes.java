package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventRoute;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.ArrayList;
import java.util.List;

/** Resolves the names with which an event says whose it is, such as {@code Order.lines}. */
final class EventRoutes {
  private EventRoutes() {}

  /** Throws a {@link ProblemException} for a name that leads to no objects. */
  static EventRoute resolve(List<Node.Name> names, ClassDef owner, SchemaModel schema) {
    if (names.isEmpty()) {
      return EventRoute.at(owner);
    }
    Node.Name first = names.get(0);
    ClassDef named = schema.classNamed(first.text());
    if (owner.isRoot()) {
      if (named == null) {
        throw new ProblemException(
            first.span(),
            "there is no class '" + first.text() + "'",
            Suggestions.hint(first.text(), schema.classNames()));
      }
      return follow(named, names.subList(1, names.size()));
    }
    if (named != null && owner.isA(named)) {
      return follow(owner, names.subList(1, names.size()));
    }
    if (named != null && owner.member(first.text()) == null) {
      throw new ProblemException(
          first.span(),
          "a rule of " + owner + " sees only the events of its own object and of related ones",
          "start with the attribute that leads to the object, or use a schema-level rule");
    }
    return follow(owner, names);
  }

  private static EventRoute follow(ClassDef start, List<Node.Name> names) {
    List<Attribute> steps = new ArrayList<>();
    for (Node.Name name : names) {
      steps.add(step(new EventRoute(start, steps).end(), name));
    }
    return new EventRoute(start, List.copyOf(steps));
  }

  private static Attribute step(ClassDef type, Node.Name name) {
    Member member = type.member(name.text());
    if (!(member instanceof Property property)) {
      throw new ProblemException(
          name.span(),
          type + " has no attribute '" + name.text() + "'",
          Suggestions.hint(name.text(), type.memberNames(Attribute.class)));
    }
    Type held = property.field().type();
    if (held.isMap() || !(held.elementOrSelf() instanceof ClassDef)) {
      throw new ProblemException(
          name.span(),
          "the path of an event goes through references, and lists and sets of them, but '"
              + name.text()
              + "' is "
              + held,
          "wait for an event of '" + name.text() + "' itself");
    }
    // Its objects are known only when the operation ends, and an event occurs before that.
    if (!(property instanceof Attribute attribute)) {
      throw new ProblemException(
          name.span(),
          "the path of an event cannot go through '" + name.text() + "', which is derived",
          "follow the attributes that it is computed from, and choose with a filter on 'event.object'");
    }
    return attribute;
  }
}
