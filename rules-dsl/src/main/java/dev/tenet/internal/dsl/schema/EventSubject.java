package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventRoute;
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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a primitive event is about: some objects, and perhaps a member or a message of theirs. */
record EventSubject(EventRoute route, @Nullable Member member, @Nullable String message) {
  /** Resolves the event's argument, or throws a {@link ProblemException}. */
  static EventSubject of(EventKind kind, EventNode.Single event, ClassDef owner, Draft draft) {
    Node node = event.subject();
    if (kind.isOfTransaction() && (!owner.isRoot() || node != null)) {
      throw new ProblemException(
          event.span(),
          "'" + kind + "' is an event of a transaction, and has no object",
          "use it without an argument, in a rule at the top level of the schema");
    }
    if (kind.isTimed() || kind.isOfTransaction()) {
      return new EventSubject(EventRoute.at(owner), null, null);
    }
    List<Node.Name> names = new ArrayList<>();
    boolean needsClass = owner.isRoot() && kind != EventKind.EMITTED;
    if ((node != null && !addNames(node, names))
        || names.size() < (kind.isOfObject() ? 0 : 1) + (needsClass ? 1 : 0)) {
      throw new ProblemException(
          event.span(), "this event is written " + example(kind, needsClass), null);
    }
    Node.Name last = kind.isOfObject() ? null : names.remove(names.size() - 1);
    EventRoute route = EventRoutes.resolve(names, owner, draft.schema);
    if (kind == EventKind.READ && !route.isDirect()) {
      throw new ProblemException(
          event.span(),
          "'read' cannot follow a path to another object",
          "put the rule in " + route.end() + ", or at the top level of the schema");
    }
    if (last == null) {
      return new EventSubject(route, null, null);
    }
    return kind == EventKind.EMITTED
        ? new EventSubject(route, null, last.text())
        : new EventSubject(route, member(kind, route.end(), last), null);
  }

  /** False unless the node is only names with dots between them. */
  private static boolean addNames(Node node, List<Node.Name> names) {
    return node instanceof Node.Dot dot
        ? addNames(dot.target(), names) && names.add(dot.name())
        : node instanceof Node.Name name && names.add(name);
  }

  private static String example(EventKind kind, boolean needsClass) {
    if (kind.isOfObject()) {
      return kind + (needsClass ? "(Class)" : "");
    }
    return kind
        + (kind == EventKind.EMITTED ? "(message)" : needsClass ? "(Class.member)" : "(member)");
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
  Map<String, Type> parts(EventKind kind, MessageFields messages) {
    Map<String, Type> parts = new LinkedHashMap<>();
    if (message != null) {
      parts.putAll(messages.of(message));
    } else if (member instanceof Routine routine) {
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
