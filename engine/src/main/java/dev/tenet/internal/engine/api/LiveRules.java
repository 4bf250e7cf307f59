package dev.tenet.internal.engine.api;

import static java.util.Objects.requireNonNull;

import dev.tenet.Entity;
import dev.tenet.RuleSelection;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.RuleGroups;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.work.StatusScope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Selected rules within one transaction. */
record LiveRules(TransactionScope txScope, List<Rule> rules, boolean group, StatusScope scope)
    implements RuleSelection {
  static LiveRules named(TransactionScope txScope, String name) {
    List<Rule> rules = RuleGroups.select(txScope.schema, name);
    if (rules == null) {
      String hint = RuleGroups.hint(txScope.schema, name);
      throw new IllegalArgumentException(
          "there is no rule '" + name + "'" + (hint == null ? "" : "; " + hint));
    }
    return new LiveRules(
        txScope,
        rules,
        RuleGroups.WORDS.contains(name),
        new StatusScope(null, RuleGroups.impliedClass(txScope.schema, name)));
  }

  @Override
  public RuleSelection forObject(Entity entity) {
    Instance object = requireNonNull(txScope.object(entity));
    return narrowed(object.type(), new StatusScope(object, null));
  }

  @Override
  public RuleSelection forClass(String className) {
    ClassDef type = txScope.type(className);
    return narrowed(type, new StatusScope(null, type));
  }

  private RuleSelection narrowed(ClassDef type, StatusScope narrower) {
    if (!group && !type.overlaps(RuleGroups.subjectClass(rules.get(0)))) {
      throw new IllegalArgumentException(rules.get(0) + " is not a rule of " + type);
    }
    return new LiveRules(txScope, rules, group, narrower);
  }

  @Override
  public void enforce() {
    manage(Verb.ENFORCE, null);
  }

  @Override
  public void enforce(Runnable block) {
    manage(Verb.ENFORCE, block);
  }

  @Override
  public void suspend() {
    manage(Verb.SUSPEND, null);
  }

  @Override
  public void suspend(Runnable block) {
    manage(Verb.SUSPEND, block);
  }

  @Override
  public void ignore() {
    manage(Verb.IGNORE, null);
  }

  @Override
  public void ignore(Runnable block) {
    manage(Verb.IGNORE, block);
  }

  @Override
  public void clear() {
    manage(Verb.CLEAR, null);
  }

  @Override
  public void fire() {
    if (group || !(rules.get(0) instanceof Reaction reaction) || !reaction.parameters().isEmpty()) {
      throw new IllegalArgumentException(
          "only one trigger or rule without parameters can be fired by hand");
    }
    manage(Verb.FIRE, null);
  }

  @Override
  public void prioritize(int priority) {
    String reason =
        scope.object() != null
            ? "a priority is set for a class, and not for one object"
            : RuleGroups.whyNoPriority(rules, group, scope.type());
    if (reason != null) {
      throw new IllegalArgumentException(reason);
    }
    txScope.access.run(() -> txScope.txn.prioritize(rules, scope.type(), priority, true));
  }

  private void manage(Verb verb, @Nullable Runnable block) {
    if (block == null) {
      txScope.access.run(() -> txScope.txn.manage(verb, rules, group, scope, null, true));
    } else {
      txScope.access.around(
          block, inner -> txScope.txn.manage(verb, rules, group, scope, inner, true));
    }
  }
}
