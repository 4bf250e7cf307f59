package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.EventNode;
import dev.tenet.internal.dsl.syntax.Node;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a primitive event is about: a class, and perhaps one of its members. */
record EventSubject(ClassDef type, @Nullable Member member) {
  /** Resolves the event's argument, or throws a {@link ProblemException}. */
  static EventSubject of(EventKind kind, EventNode.Single event, ClassDef owner, Draft draft) {
    Node node = event.subject();
    if (kind.isTimed()) {
      return new EventSubject(owner, null);
    }
    if (kind.isOfTransaction()) {
      if (!owner.isRoot() || node != null) {
        throw new ProblemException(
            event.span(),
            "'" + kind + "' is an event of a transaction, and has no object",
            "use it without an argument, in a rule at the top level of the schema");
      }
      return new EventSubject(owner, null);
    }
    boolean hasMember = !kind.isOfObject();
    Node className = !hasMember ? node : node instanceof Node.Dot dot ? dot.target() : null;
    Node memberName = !hasMember ? null : node instanceof Node.Dot dot ? dot.name() : node;
    String example =
        kind
            + "("
            + (owner.isRoot() ? hasMember ? "Class.member" : "Class" : hasMember ? "member" : "")
            + ")";
    if ((hasMember && !(memberName instanceof Node.Name))
        || (className == null ? owner.isRoot() : !(className instanceof Node.Name))) {
      throw new ProblemException(
          event.span(), "this event is written " + example.replace("()", ""), null);
    }
    ClassDef type = className instanceof Node.Name name ? classOf(name, owner, draft) : owner;
    return new EventSubject(
        type, memberName instanceof Node.Name name ? member(kind, type, name) : null);
  }

  private static ClassDef classOf(Node.Name name, ClassDef owner, Draft draft) {
    ClassDef type = draft.schema.classNamed(name.text());
    if (!owner.isRoot() && (type == null || !owner.isA(type))) {
      throw new ProblemException(
          name.span(),
          "a rule of " + owner + " sees only the events of its own object",
          "to follow another object, name its value in a derived attribute, or use 'when' or a schema-level rule");
    }
    if (type == null) {
      throw new ProblemException(
          name.span(),
          "there is no class '" + name.text() + "'",
          Suggestions.hint(name.text(), draft.schema.classNames()));
    }
    return owner.isRoot() ? type : owner;
  }

  private static Member member(EventKind kind, ClassDef type, Node.Name name) {
    boolean call = kind == EventKind.CALLING || kind == EventKind.CALLED;
    Class<? extends Member> wanted = call ? Routine.class : Property.class;
    Member member = type.member(name.text());
    if (member == null || !wanted.isInstance(member)) {
      throw new ProblemException(
          name.span(),
          type + " has no " + (call ? "method" : "attribute") + " '" + name.text() + "'",
          Suggestions.hint(name.text(), type.memberNames(wanted)));
    }
    if (member instanceof Property property
        && kind != EventKind.READ
        && property.field().type() != Scalar.UNKNOWN
        && property.field().type().hasRows() == (kind == EventKind.CHANGED)) {
      throw kind == EventKind.CHANGED
          ? new ProblemException(
              name.span(),
              "'changed' takes a single value, but '" + name.text() + "' is a collection",
              "use 'added' and 'removed'")
          : new ProblemException(
              name.span(),
              "'" + kind + "' takes a collection, but '" + name.text() + "' is a single value",
              "use 'changed'");
    }
    return member;
  }

  /** The names that the event gives, with their types. */
  Map<String, Type> parts(EventKind kind) {
    Map<String, Type> parts = new LinkedHashMap<>();
    if (member instanceof Routine routine) {
      routine.parameters().forEach(parameter -> parts.put(parameter.name(), parameter.type()));
    } else if (member instanceof Property property) {
      Type value = property.field().type();
      parts.put(
          "value",
          kind != EventKind.ADDED && kind != EventKind.REMOVED
              ? value
              : value instanceof MapType map ? map.entry() : value.elementOrSelf());
      if (kind == EventKind.CHANGED) {
        parts.put("oldValue", value);
      }
    } else if (kind.isTimed()) {
      parts.put("due", Scalar.INSTANT);
    }
    return parts;
  }
}
