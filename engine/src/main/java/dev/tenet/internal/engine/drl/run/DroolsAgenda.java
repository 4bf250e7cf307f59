package dev.tenet.internal.engine.drl.run;

import dev.tenet.internal.dsl.model.Coupling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.core.common.ActivationGroupNode;
import org.drools.core.common.AgendaGroupsManager;
import org.drools.core.common.InternalActivationGroup;
import org.drools.core.common.InternalAgenda;
import org.drools.core.common.InternalAgendaGroup;
import org.drools.core.common.InternalFactHandle;
import org.drools.core.common.InternalWorkingMemoryEntryPoint;
import org.drools.core.phreak.RuleAgendaItem;
import org.drools.core.reteoo.ObjectTypeConf;
import org.drools.core.reteoo.RuleTerminalNodeLeftTuple;
import org.drools.kiesession.entrypoints.NamedEntryPoint;
import org.drools.kiesession.session.StatefulKnowledgeSessionImpl;
import org.drools.util.bitmask.BitMask;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.rule.AgendaFilter;
import org.kie.api.runtime.rule.FactHandle;

/**
 * Drools' agenda in one working memory, taken one step at a time. Drools picks each match, but the
 * caller runs its consequence, and so can check constraints or roll back between two firings.
 */
final class DroolsAgenda {
  /** The groups whose matches go to the transaction's agenda. */
  private static final List<String> HANDED_OVER =
      Stream.of(Coupling.values()).map(Coupling::toString).toList();

  private final StatefulKnowledgeSessionImpl session;
  private final InternalAgenda agenda;
  private final AgendaGroupsManager groups;
  private final List<InternalAgendaGroup> handedOver = new ArrayList<>();
  private final boolean mayCallQueries;
  private final boolean evaluatesAtOnce;
  private final AgendaFilter picker = this::notePick;
  private final Consumer<RuleTerminalNodeLeftTuple> onCancel;
  private @Nullable RuleTerminalNodeLeftTuple picked;
  private @Nullable RuleTerminalNodeLeftTuple origin;
  private boolean stirred;
  private boolean telling;

  /** {@code onCancel} hears of each waiting match that is taken off without firing. */
  DroolsAgenda(
      StatefulKnowledgeSessionImpl session,
      List<RuleImpl> rules,
      boolean stateful,
      Consumer<RuleTerminalNodeLeftTuple> onCancel) {
    this.session = session;
    this.agenda = session.getAgenda();
    this.groups = agenda.getAgendaGroupsManager();
    this.onCancel = onCancel;
    evaluatesAtOnce = rules.stream().anyMatch(RuleImpl::isDataDriven);
    HANDED_OVER.forEach(name -> handedOver.add(groups.getAgendaGroup(name)));
    if (!stateful) {
      // It has the queries, and those of the application's own rules that name no group.
      handedOver.add(groups.getMainAgendaGroup());
    }
    mayCallQueries =
        stateful
            && rules.stream().anyMatch(DroolsAgenda::isHandedOver)
            && session.getKieBase().getKiePackages().stream()
                .anyMatch(each -> !each.getQueries().isEmpty());
  }

  static boolean isHandedOver(RuleImpl rule) {
    return HANDED_OVER.contains(rule.getAgendaGroup());
  }

  /** Says whose doing the changes from now on are, for {@code no-loop}, and gives the last. */
  @Nullable RuleTerminalNodeLeftTuple setOrigin(@Nullable RuleTerminalNodeLeftTuple firing) {
    RuleTerminalNodeLeftTuple earlier = origin;
    origin = firing;
    return earlier;
  }

  FactHandle insert(InternalWorkingMemoryEntryPoint entry, Object fact) {
    stirred = true;
    return origin == null
        ? entry.insert(fact)
        : entry.insert(fact, false, origin.getRule(), origin.getTerminalNode());
  }

  FactHandle insert(NamedEntryPoint entry, Twin twin) {
    ObjectTypeConf type =
        entry
            .getObjectTypeConfigurationRegistry()
            .getOrCreateObjectTypeConf(entry.getEntryPoint(), twin.instance);
    if (type.isDynamic() || type.isTMSEnabled()) {
      return insert(entry, twin.instance);
    }
    stirred = true;
    TwinHandle handle = new TwinHandle(twin, session.getFactHandleFactory(), entry);
    entry.insert(
        handle,
        twin.instance,
        origin == null ? null : origin.getRule(),
        origin == null ? null : origin.getTerminalNode(),
        type);
    return handle;
  }

  void update(
      InternalWorkingMemoryEntryPoint entry,
      FactHandle handle,
      Object fact,
      BitMask mask,
      Class<?> type) {
    stirred = true;
    entry.update(handle, fact, mask, type, origin);
  }

  /** For updates of single fields, several of which may be on the way at once. */
  void sparingBlockers(FactHandle handle, Runnable update) {
    if (evaluatesAtOnce) {
      update.run();
    } else {
      Blockers.spareDuring(update, (InternalFactHandle) handle, session);
    }
  }

  void delete(InternalWorkingMemoryEntryPoint entry, FactHandle handle) {
    stirred = true;
    entry.delete(
        handle,
        origin == null ? null : origin.getRule(),
        origin == null ? null : origin.getTerminalNode());
  }

  void beginTelling() {
    stirred = true;
    telling = true;
  }

  void endTelling() {
    telling = false;
  }

  /** Whether an error has struck in the middle of a change. */
  boolean isHalfTold() {
    return telling;
  }

  /** Whether Drools has heard of anything since matches were last handed over. */
  boolean isStirred() {
    return stirred || agenda.hasPendingPropagations();
  }

  /** Evaluates the rules that are handed over, and gives each new match to {@code taker}. */
  void handOver(AgendaFilter taker) {
    boolean any;
    do {
      stirred = false;
      agenda.flushPropagations();
      if (mayCallQueries) {
        // A query waits in the main group, and may wake a rule that calls it.
        List.copyOf(groups.getMainAgendaGroup().getActivations()).stream()
            .filter(item -> item.getRule().isQuery())
            .forEach(this::evaluate);
      }
      any = false;
      for (InternalAgendaGroup group : handedOver) {
        for (RuleAgendaItem item = group.peek(); item != null; item = group.peek()) {
          agenda.evaluateQueriesForRule(item);
          item.getRuleExecutor().evaluateNetworkAndFire(session, agenda, taker, 0, -1);
          any = true;
        }
      }
    } while (any && (mayCallQueries || handedOver.stream().anyMatch(group -> !group.isEmpty())));
  }

  /** Lets Drools take in the changes, and evaluates the rules that cannot wait for their turn. */
  void catchUp() {
    agenda.flushPropagations();
    agenda.evaluateEagerList();
  }

  /** The best rule of the group in focus that may have a match. Empty groups lose the focus. */
  @Nullable RuleAgendaItem top() {
    catchUp();
    InternalAgendaGroup group = groups.getNextFocus();
    if (group == null) {
      groups.deactivateMainGroupWhenEmpty();
    }
    return group == null ? null : group.peek();
  }

  /** Takes the rule's next match off the agenda, if it has one. */
  @Nullable RuleTerminalNodeLeftTuple pick(RuleAgendaItem item) {
    picked = null;
    agenda.evaluateQueriesForRule(item);
    item.getRuleExecutor().evaluateNetworkAndFire(session, agenda, picker, 0, 1);
    return picked;
  }

  @SuppressWarnings("ReferenceEquality") // Drools' own equality is by rule and facts.
  private boolean notePick(org.kie.api.runtime.rule.Match match) {
    RuleTerminalNodeLeftTuple tuple = (RuleTerminalNodeLeftTuple) match;
    picked = tuple;
    if (tuple.getActivationGroupNode() != null) {
      members(tuple.getActivationGroupNode().getActivationGroup()).stream()
          .filter(other -> other != tuple)
          .forEach(onCancel);
    }
    return true;
  }

  private static List<RuleTerminalNodeLeftTuple> members(InternalActivationGroup group) {
    List<RuleTerminalNodeLeftTuple> members = new ArrayList<>();
    for (ActivationGroupNode node = group.getList().getFirst();
        node != null;
        node = node.getNext()) {
      members.add((RuleTerminalNodeLeftTuple) node.getActivation());
    }
    return members;
  }

  /** Evaluates every rule, in or out of focus, and gives those that have waiting matches. */
  List<RuleAgendaItem> evaluateAll() {
    catchUp();
    Collection<RuleAgendaItem> items = groups.getActivations();
    while (!items.isEmpty()) {
      List<RuleAgendaItem> dirty =
          items.stream()
              .filter(item -> !isHandedOver(item.getRule()))
              .filter(
                  item ->
                      item.getRuleExecutor().isDirty()
                          || item.getRuleExecutor().getActiveMatches().isEmpty())
              .toList();
      if (dirty.isEmpty()) {
        return items.stream().filter(item -> !isHandedOver(item.getRule())).toList();
      }
      dirty.forEach(this::evaluate);
      agenda.flushPropagations();
      items = groups.getActivations();
    }
    return List.of();
  }

  private void evaluate(RuleAgendaItem item) {
    agenda.evaluateQueriesForRule(item);
    item.getRuleExecutor().evaluateNetworkIfDirty(session, agenda);
    item.getRuleExecutor().removeRuleAgendaItemWhenEmpty();
  }

  /** The rules of the main group, as they stand. */
  Collection<RuleAgendaItem> mainRules() {
    return groups.getMainAgendaGroup().getActivations();
  }

  /** Takes a match off the agenda. It goes on standing. */
  static void withdraw(RuleTerminalNodeLeftTuple tuple) {
    leaveActivationGroup(tuple);
    if (tuple.isQueued() && tuple.getMemory() != null) {
      tuple.remove();
      tuple.getRuleAgendaItem().getRuleExecutor().removeRuleAgendaItemWhenEmpty();
    }
  }

  static void leaveActivationGroup(RuleTerminalNodeLeftTuple tuple) {
    if (tuple.getActivationGroupNode() != null) {
      tuple.getActivationGroupNode().getActivationGroup().removeActivation(tuple);
    }
  }

  void cancel(RuleTerminalNodeLeftTuple tuple) {
    if (tuple.isQueued()) {
      onCancel.accept(tuple);
      withdraw(tuple);
    }
  }

  void cancelActivationGroup(String name) {
    agenda.flushPropagations();
    agenda.evaluateEagerList();
    members((InternalActivationGroup) agenda.getActivationGroup(name)).stream()
        .filter(tuple -> !isHandedOver(tuple.getRule()))
        .forEach(this::cancel);
  }

  /** Cancels the matches of one agenda group, or without a name, of all. */
  void clear(@Nullable String group) {
    for (RuleAgendaItem item : evaluateAll()) {
      while ((group == null || item.getAgendaGroup().getName().equals(group))
          && item.getRuleExecutor().getActiveMatches().getLast()
              instanceof RuleTerminalNodeLeftTuple tuple) {
        cancel(tuple);
      }
    }
  }

  /** Puts a standing match back on the agenda. */
  void requeue(RuleTerminalNodeLeftTuple tuple) {
    RuleImpl rule = tuple.getRule();
    RuleAgendaItem item = tuple.getRuleAgendaItem();
    tuple.update(
        rule.getSalience().isDynamic()
            ? rule.getSalience().getValue(tuple, rule, session)
            : tuple.getSalience(),
        tuple.getPropagationContext());
    item.getRuleExecutor().modifyActiveTuple(tuple);
    if (rule.getActivationGroup() != null) {
      ((InternalActivationGroup) agenda.getActivationGroup(rule.getActivationGroup()))
          .addActivation(tuple);
    }
    if (!item.isQueued()) {
      item.getAgendaGroup().add(item);
    }
  }

  /** Like Drools' own call, it takes effect in its order among the changes to facts. */
  void focus(String group) {
    groups.getAgendaGroup(group).setFocus();
  }

  /** The groups above the main one, with the topmost last. */
  List<String> focused() {
    List<String> names = List.copyOf(groups.getGroupsName());
    return names.subList(1, names.size());
  }

  /** Leaves no group active, so that {@code lock-on-active} blocks nothing. */
  void unfocus() {
    agenda.flushPropagations();
    for (String name : groups.getGroupsName()) {
      groups.removeGroup(groups.getAgendaGroup(name));
      groups.getAgendaGroup(name).setActive(false);
    }
    groups.addAgendaGroupOnStack(groups.getMainAgendaGroup());
  }

  void refocus(List<String> names) {
    unfocus();
    names.forEach(agenda::setFocus);
    agenda.getActivationGroupsMap().values().forEach(group -> group.setTriggeredForRecency(0));
  }
}
