package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.syntax.Arguments;
import dev.tenet.internal.dsl.syntax.EventNode;
import dev.tenet.internal.dsl.syntax.EventParser;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.Types;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the event of one trigger or rule, and works out the names that it gives. */
final class EventChecker {
  private static final List<String> KINDS =
      Stream.of(EventKind.values()).map(EventKind::toString).toList();
  private static final int MAX_EVENTS = Long.SIZE;

  private final Draft draft;
  private final Reaction reaction;
  private final Function<String, @Nullable String> cronError;
  private final MessageFields messages;
  private final boolean inMethods;
  private final Set<String> labels = new HashSet<>();
  private int count;

  EventChecker(
      Draft draft,
      Reaction reaction,
      Function<String, @Nullable String> cronError,
      MessageFields messages,
      boolean inMethods) {
    this.messages = messages;
    this.inMethods = inMethods;
    this.draft = draft;
    this.reaction = reaction;
    this.cronError = cronError;
  }

  /** Null after an error, which is reported. */
  @Nullable EventPattern check(Span text) {
    try {
      EventNode node = EventParser.parse(text);
      EventPattern pattern = pattern(node, !(node instanceof EventNode.Single));
      if (!needsAnOccurrence(pattern)
          && !(pattern instanceof EventPattern.Joined joined
              && joined.operator() == EventPattern.Operator.OR)) {
        throw new ProblemException(
            node.span(),
            "this can never fire, because a match is tried only when one of its events occurs",
            "join it to an event that does occur, or use a trigger with 'within'");
      }
      return pattern;
    } catch (ProblemException e) {
      draft.problems.addAll(e);
      return null;
    }
  }

  static boolean needsAnOccurrence(EventPattern pattern) {
    return pattern.needs(event -> true);
  }

  private EventPattern pattern(EventNode node, boolean composite) {
    if (node instanceof EventNode.Joined joined) {
      return new EventPattern.Joined(
          EventPattern.Operator.valueOf(joined.operator().toUpperCase(Locale.ROOT)),
          pattern(joined.left(), true),
          pattern(joined.right(), true));
    }
    return node instanceof EventNode.Absent absent
        ? new EventPattern.Absent(pattern(absent.event(), true))
        : single((EventNode.Single) node, composite);
  }

  private EventPattern single(EventNode.Single node, boolean composite) {
    String word = node.kind().text();
    if (!KINDS.contains(word)) {
      throw new ProblemException(
          node.kind().span(), "there is no event '" + word + "'", Suggestions.hint(word, KINDS));
    }
    EventKind kind = EventKind.valueOf(word.toUpperCase(Locale.ROOT));
    if (composite && kind.isTimed()) {
      throw new ProblemException(
          node.span(),
          "'" + kind + "' cannot be part of a composite event",
          "use a trigger with 'within'");
    }
    if (count == MAX_EVENTS) {
      throw new ProblemException(
          node.span(), "a composite event has at most " + MAX_EVENTS + " events", null);
    }
    String label = node.label() == null ? null : node.label().text();
    if (label != null
        && (!labels.add(label) || Set.of("object", "time", "event").contains(label))) {
      throw new ProblemException(
          node.span(), "the name '" + label + "' is already taken", "choose another label");
    }
    EventSubject subject = EventSubject.of(kind, node, reaction.owner(), draft);
    ClassDef start = subject.route().start();
    Variable object = start == reaction.owner() ? reaction.self() : new Variable("self", start);
    EventNames names = names(object, subject.route().end(), subject.parts(kind, messages));
    Expr filter =
        node.filter() == null
            ? null
            : draft.restrict(
                draft.expressions.check(node.filter(), scope(names, kind), Scalar.BOOL, "a filter"),
                Draft.ONLY_READS,
                "a filter");
    return new EventPattern.Single(
        count++,
        kind,
        subject.route(),
        subject.member(),
        subject.message(),
        inMethods && kind == EventKind.READ,
        kind.isTimed() ? time(kind, node) : null,
        names,
        filter,
        label);
  }

  private Expr time(EventKind kind, EventNode.Single event) {
    Node node = event.subject();
    if (node == null) {
      throw new ProblemException(
          event.span(),
          "'" + kind + "' needs an argument",
          "write at(dueAt), every(1h) or cron('0 9 * * 1')");
    }
    Scope scope = Scope.of(reaction.self()).with(reaction.parameters());
    Type wanted =
        switch (kind) {
          case EVERY -> Scalar.DURATION;
          case CRON -> Scalar.STRING;
          default -> Scalar.UNKNOWN;
        };
    Expr value = draft.expressions.check(node, scope, wanted, "the argument of '" + kind + "'");
    String error = timeError(kind, value);
    if (error != null) {
      draft.problems.add(node.span(), error);
    }
    return draft.restrict(
        event.zone() == null ? value : inZone(value, event.zone(), scope),
        Draft.NO_WRITES_OR_OLD,
        "'" + kind + "'");
  }

  /** The setting of such a schedule is a list of its text and its zone. */
  private Expr inZone(Expr text, Node node, Scope scope) {
    Expr zone = draft.expressions.check(node, scope, Scalar.STRING, "a zone");
    try {
      if (zone instanceof Expr.Constant literal && literal.value() instanceof String name) {
        Arguments.zone(name);
      }
    } catch (IllegalArgumentException e) {
      draft.problems.add(node.span(), String.valueOf(e.getMessage()));
    }
    return new Expr.Apply(Op.LIST, CollectionType.listOf(Scalar.STRING), text, zone);
  }

  private @Nullable String timeError(EventKind kind, Expr value) {
    if (kind == EventKind.AT) {
      return List.<Type>of(Scalar.DATE, Scalar.INSTANT, Scalar.UNKNOWN).contains(value.type())
          ? null
          : "the argument of 'at' must be an instant or a date, but this is " + value.type();
    }
    Object literal = value instanceof Expr.Constant constant ? constant.value() : null;
    if (kind == EventKind.CRON) {
      return literal instanceof String text ? cronError.apply(text) : null;
    }
    boolean negative =
        value instanceof Expr.Apply apply
            && apply.op() == Op.NEGATE
            && apply.argument(0) instanceof Expr.Constant;
    return negative || Duration.ZERO.equals(literal)
        ? "'every' needs a duration longer than zero"
        : null;
  }

  /** What {@code when}, {@code do} and {@code compensate} see. */
  EventNames names(@Nullable EventPattern on) {
    Map<String, Type> parts = new LinkedHashMap<>();
    Variable object = reaction.self();
    if (on instanceof EventPattern.Single single) {
      single.names().parts().forEach(part -> parts.put(part.name(), part.type()));
      object = single.names().object();
    }
    for (EventPattern.Single single : on == null ? List.<EventPattern.Single>of() : on.singles()) {
      if (single.label() != null) {
        parts.put(single.label(), single.names().event().type());
      }
    }
    return names(object, objectType(on), parts);
  }

  /** The type of {@code event.object}, which in a composite event is that of any of its events. */
  private Type objectType(@Nullable EventPattern on) {
    if (on == null || (reaction.owner().isRoot() && !(on instanceof EventPattern.Single))) {
      return reaction.owner();
    }
    return on.singles().stream()
        .<Type>map(EventPattern.Single::type)
        .reduce((one, other) -> Objects.requireNonNullElse(Types.join(one, other), Scalar.OBJECT))
        .orElseThrow();
  }

  /** A timeout sees its deadline as {@code due}, unless that name is in use. */
  EventNames timeoutNames() {
    EventNames names = names(reaction.self(), reaction.owner(), Map.of("due", Scalar.INSTANT));
    return reaction.owner().member("due") == null
        ? names
        : new EventNames(names.object(), names.event(), List.of());
  }

  /**
   * The trigger's own parameters hide parts of the same name, which stay within reach through
   * {@code event}.
   */
  private EventNames names(Variable object, Type type, Map<String, Type> parts) {
    Map<String, Type> all = new LinkedHashMap<>();
    all.put("object", type == draft.schema.root() ? Scalar.OBJECT : type);
    all.put("time", Scalar.INSTANT);
    all.putAll(parts);
    List<Variable> bare =
        parts.entrySet().stream()
            .filter(
                part ->
                    reaction.parameters().stream().noneMatch(p -> p.name().equals(part.getKey())))
            .map(part -> new Variable(part.getKey(), part.getValue()))
            .toList();
    return new EventNames(object, new Variable("event", StructType.record(all)), bare);
  }

  Scope scope(EventNames names, @Nullable EventPattern on) {
    return scope(names, on instanceof EventPattern.Single single ? single.kind() : null);
  }

  private Scope scope(EventNames names, @Nullable EventKind kind) {
    boolean fixedNames = kind != null && kind != EventKind.CALLING && kind != EventKind.CALLED;
    Set<String> mayClash = new HashSet<>();
    if (kind == EventKind.EMITTED) {
      // A field may be added far from here, and must not silently take the place of a member.
      names.parts().forEach(part -> mayClash.add(part.name()));
    } else if (fixedNames) {
      mayClash.addAll(List.of("value", "oldValue", "due"));
    }
    return Scope.of(names.object()).with(reaction.parameters()).with(names, mayClash);
  }
}
