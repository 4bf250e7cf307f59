package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;
import java.util.Map;

/** Enters DRL rules into the model. */
final class DrlDeclarer {
  private DrlDeclarer() {}

  static void declare(DrlRule drl, Draft draft) {
    ClassDef root = draft.schema.root();
    Member earlier = root.member(drl.name());
    if (earlier != null
        || draft.schema.ruleNamed(drl.name()) != null
        || RuleGroups.WORDS.contains(drl.name())) {
      draft.problems.add(
          drl.span(),
          "the name '"
              + drl.name()
              + "' is taken"
              + (earlier == null ? "" : " at " + earlier.span().position()),
          "refusals and failures know a rule by its name alone");
      return;
    }
    Coupling evaluate =
        drl.coupling() == Coupling.IMMEDIATE ? Coupling.IMMEDIATE : Coupling.DEFERRED;
    Reaction rule =
        new Reaction(
            root,
            drl.name(),
            drl.span(),
            draft.schema.rules().size(),
            new Rule.Settings(drl.priority(), Status.ENFORCED, false, drl.local()),
            new Reaction.Options(
                false,
                true,
                false,
                evaluate,
                drl.coupling(),
                Reaction.Retry.NONE,
                Reaction.Missed.LATEST,
                null,
                null),
            List.of());
    EventNames names =
        new EventNames(rule.self(), new Variable("event", StructType.record(Map.of())), List.of());
    rule.define(
        new Reaction.Body(null, names, null, List.of(), null, names, List.of(), null, drl.text()));
    rule.setDrl(drl);
    root.put(rule);
    draft.schema.rules().add(rule);
  }
}
