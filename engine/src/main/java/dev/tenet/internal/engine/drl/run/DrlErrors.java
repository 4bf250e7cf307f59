package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.engine.value.Refusal;
import java.util.stream.Stream;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.modelcompiler.util.StringUtil;
import org.jspecify.annotations.Nullable;

/** Turns what DRL code throws into a refusal under its rule's name. */
record DrlErrors(SchemaModel schema) {
  Refusal condition(Throwable thrown, StatefulKnowledgeSessionImpl session) {
    Refusal refusal = refusal(thrown, "a condition");
    Rule rule = inStack(thrown);
    if (rule == null) {
      // The error is in Drools' own code, such as an accumulate function.
      RuleAgendaItem evaluated = session.getAgenda().peekNextRule();
      rule = evaluated == null ? null : schema.ruleNamed(evaluated.getRule().getName());
    }
    return rule == null ? refusal : refusal.within(rule, null);
  }

  /**
   * Drools wraps what it catches; an {@link Error} that is not the rule's own doing goes on as it
   * is.
   */
  static Refusal refusal(Throwable thrown, String part) {
    Throwable own = thrown;
    for (Throwable link = thrown; link != null; link = link.getCause()) {
      if (link instanceof Refusal refusal) {
        return refusal;
      }
      if (link instanceof OutOfMemoryError fatal) {
        throw fatal;
      }
      if (link == own && link.getCause() != null && isWrapper(link)) {
        own = link.getCause();
      }
    }
    String hint =
        own instanceof UnsupportedOperationException
            ? "; only the collection of an attribute can be changed, by add and remove"
            : own instanceof NullPointerException && part.equals("a condition")
                ? "; write '!.' where a reference may be null"
                : "";
    return Refusal.error(
        part
            + " threw "
            + own.getClass().getSimpleName()
            + (own.getMessage() == null ? "" : ": " + own.getMessage())
            + hint,
        own);
  }

  private static boolean isWrapper(Throwable thrown) {
    return thrown.getClass().getName().startsWith("org.drools.")
        || (thrown.getClass() == RuntimeException.class
            && String.valueOf(thrown.getMessage()).endsWith(String.valueOf(thrown.getCause())));
  }

  private @Nullable Rule inStack(Throwable thrown) {
    for (Throwable link = thrown; link != null; link = link.getCause()) {
      for (Rule rule : schema.rules()) {
        String suffix = "_rule_" + StringUtil.toId(rule.name());
        if (rule.drl() != null
            && (String.valueOf(link.getMessage()).contains("[Rule \"" + rule.name() + "\"")
                || Stream.of(link.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith(suffix)))) {
          return rule;
        }
      }
    }
    return null;
  }
}
