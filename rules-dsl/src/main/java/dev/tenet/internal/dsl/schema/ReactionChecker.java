package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks the code of triggers and rules, and that their keys go together. */
final class ReactionChecker {
  private final Draft draft;
  private final Function<String, @Nullable String> cronError;
  private final MessageFields messages;

  ReactionChecker(Draft draft, Function<String, @Nullable String> cronError) {
    this(draft, cronError, MessageFields.infer(draft, cronError));
  }

  ReactionChecker(
      Draft draft, Function<String, @Nullable String> cronError, MessageFields messages) {
    this.messages = messages;
    this.draft = draft;
    this.cronError = cronError;
  }

  void check(Reaction reaction, Section section) {
    EventChecker events =
        new EventChecker(draft, reaction, cronError, messages, section.flag("inMethods"));
    Span onText = draft.code(section, "on");
    EventPattern on = onText == null ? null : events.check(onText);
    EventNames names = events.names(on);
    EventNames timeoutNames = events.timeoutNames();
    if (onText != null && on == null) {
      // Without the event, every use of its names would be one more error.
      reaction.define(
          new Reaction.Body(null, names, null, List.of(), null, timeoutNames, List.of(), null, ""));
      return;
    }
    Scope scope = events.scope(names, on);
    Span whenText = draft.code(section, "when");
    Expr when =
        whenText == null
            ? null
            : draft.restrict(
                draft.expressions.check(whenText, scope, Scalar.BOOL, "'when'"),
                on == null ? Draft.NO_EFFECTS : Draft.ONLY_READS,
                on == null ? "a 'when' without 'on'" : "'when'");
    Scope plain = Scope.of(reaction.self()).with(reaction.parameters());
    Span withinText = draft.code(section, "within");
    Expr within =
        withinText == null
            ? null
            : draft.restrict(
                draft.expressions.check(withinText, plain, Scalar.DURATION, "'within'"),
                Draft.NO_WRITES_OR_OLD,
                "'within'");
    boolean reads = on instanceof EventPattern.Single single && single.kind() == EventKind.READ;
    boolean masks = reads && reaction.options().run() == Coupling.IMMEDIATE;
    Scope actionScope = scope.nested();
    if (masks) {
      actionScope.allowMasking(names);
    }
    List<Stmt> action =
        Objects.requireNonNullElse(draft.block(section, "do", actionScope), List.of());
    if (masks) {
      draft.restrict(
          action,
          Draft.ONLY_READS,
          "an immediate action on 'read', which only masks 'value' or aborts,");
    }
    List<Stmt> timeout =
        Objects.requireNonNullElse(
            draft.block(section, "timeout", plain.with(timeoutNames, Set.of())), List.of());
    String text =
        ((onText == null ? "" : "on " + onText.flatText())
                + (whenText == null ? "" : " when " + whenText.flatText())
                + (withinText == null ? "" : " within " + withinText.flatText()))
            .strip();
    reaction.define(
        new Reaction.Body(
            on,
            names,
            when,
            action,
            within,
            timeoutNames,
            timeout,
            draft.block(section, "compensate", scope),
            text));
    checkKeys(reaction, section, on);
    if (!reaction.owner().isTransient()) {
      reaction
          .parameters()
          .forEach(parameter -> AttributeChecker.checkStorable(draft, parameter.type(), reaction));
    }
  }

  private void checkKeys(Reaction reaction, Section section, @Nullable EventPattern on) {
    Reaction.Options options = reaction.options();
    EventKind kind = on instanceof EventPattern.Single single ? single.kind() : null;
    if (!section.has("on") && !section.has("when") && !section.has("within")) {
      draft.problems.add(reaction.span(), reaction + " needs 'on' or 'when'");
    }
    boolean separate =
        options.run() == Coupling.SEPARATE
            || section.has("timeout")
            || (kind != null && kind.isTimed());
    only(section, "timeout", section.has("within"), "with 'within'");
    only(section, "retry", separate, "with a separate action; add 'run: separate'");
    only(section, "compensate", separate, "with a separate action; add 'run: separate'");
    only(section, "inMethods", reaction.isOn(EventKind.READ), "with a 'read' event");
    only(section, "window", on != null && kind == null, "with a composite event");
    only(
        section,
        "missed",
        kind == EventKind.EVERY || kind == EventKind.CRON,
        "with 'every' or 'cron'");
    if (reaction.isOn(EventKind.ABORTED) && options.run() != Coupling.SEPARATE) {
      draft.problems.add(
          section.keySpan("on"),
          "a rule on 'aborted' must have 'run: separate'",
          "the aborted transaction keeps nothing");
    }
    if (on != null && options.window() != null && waits(on)) {
      draft.problems.add(
          section.keySpan("on"),
          "a match never waits, so 'A then not B' with a 'window' would fire as soon as A occurs",
          "activate a trigger on A that waits for B, with 'within' and 'timeout'");
    }
  }

  private void only(Section section, String key, boolean allowed, String when) {
    if (section.has(key) && !allowed) {
      draft.problems.add(section.keySpan(key), "'" + key + "' goes " + when);
    }
  }

  /** Whether the pattern can end in something that must not occur after something else. */
  private static boolean waits(EventPattern pattern) {
    if (!(pattern instanceof EventPattern.Joined joined)) {
      return false;
    }
    return waits(joined.right())
        || (joined.operator() == EventPattern.Operator.THEN
            ? !EventChecker.needsAnOccurrence(joined.right())
            : waits(joined.left()));
  }
}
