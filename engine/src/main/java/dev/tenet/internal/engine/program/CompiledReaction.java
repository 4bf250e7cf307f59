package dev.tenet.internal.engine.program;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.EventKind;
import dev.tenet.internal.dsl.model.EventNames;
import dev.tenet.internal.dsl.model.EventPattern;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.engine.program.code.Block;
import dev.tenet.internal.engine.program.code.CodeCompiler;
import dev.tenet.internal.engine.program.code.Expression;
import dev.tenet.internal.engine.program.code.Machine;
import dev.tenet.internal.engine.program.rulebase.AgendaRule;
import dev.tenet.internal.engine.program.rulebase.RuleBase;
import dev.tenet.internal.engine.state.work.Invocation;
import dev.tenet.internal.engine.state.work.Job;
import dev.tenet.internal.engine.value.Arithmetic;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A trigger, rule or task, ready to run. Errors in its code take its name. */
public final class CompiledReaction {
  private final Reaction rule;
  private final List<String> parameterNames;
  private final @Nullable Expression when;
  private final @Nullable Expression within;
  private final @Nullable Expression time;
  private final @Nullable Expression lane;
  private final @Nullable Expression urgency;
  private final Map<Integer, Expression> filters = new HashMap<>();
  private final Block action;
  private final Block timeout;
  private final Block compensation;
  private final AgendaRule evaluation;
  private final AgendaRule acting;
  private final long lastingPositions;

  CompiledReaction(Reaction rule, CodeCompiler compiler, RuleBase rules) {
    this.rule = rule;
    parameterNames = rule.parameters().stream().map(Variable::name).toList();
    Reaction.Body body = rule.body();
    List<Variable> inputs = inputs(body.names());
    Function<@Nullable Expr, @Nullable Expression> optional =
        expr -> expr == null ? null : compiler.expression(expr, inputs);
    when = optional.apply(body.when());
    within = optional.apply(body.within());
    EventPattern.Single event = rule.singleEvent();
    time = event == null ? null : optional.apply(event.time());
    lane = rule.isTask() ? optional.apply(rule.task().code().get().lane()) : null;
    urgency = rule.isTask() ? optional.apply(rule.task().code().get().priority()) : null;
    long lasting = 0;
    for (EventPattern.Single single : rule.events()) {
      lasting |= single.kind().outlivesItsTransaction() ? 1L << single.position() : 0;
      if (single.filter() != null) {
        filters.put(
            single.position(), compiler.expression(single.filter(), inputs(single.names())));
      }
    }
    lastingPositions = lasting;
    action = compiler.block(body.action(), inputs);
    timeout = compiler.block(body.timeout(), inputs(body.timeoutNames()));
    compensation =
        compiler.block(Objects.requireNonNullElse(body.compensation(), List.of()), inputs);
    int priority = rule.settings().priority();
    DrlRule drl = rule.drl();
    // A separate test of a lone condition is set up at commit, when all writes are in.
    boolean deferred =
        body.on() == null ? rule.mode() != Coupling.IMMEDIATE : rule.mode() == Coupling.DEFERRED;
    evaluation =
        rules.declare(
            rule.fullName() + (drl == null ? "" : RuleBase.MATCH),
            priority,
            deferred,
            drl != null
                ? drl.constraint() ? AgendaRule.Tier.PATH : AgendaRule.Tier.DRL
                : body.on() == null ? AgendaRule.Tier.CONDITION : AgendaRule.Tier.ARRIVAL);
    if (drl != null && drl.dynamicPriority()) {
      rules.makeDynamic(evaluation);
    }
    acting =
        rules.declare(
            rule.fullName() + RuleBase.ACTION,
            priority,
            rule.options().run() == Coupling.DEFERRED,
            AgendaRule.Tier.ARRIVAL);
  }

  private List<Variable> inputs(EventNames names) {
    return Stream.of(
            List.of(rule.self(), names.object(), names.event()), names.parts(), rule.parameters())
        .flatMap(List::stream)
        .toList();
  }

  private @Nullable Object[] values(EventNames names, Invocation invocation) {
    @Nullable Object[] values = new Object[3 + names.parts().size() + parameterNames.size()];
    int next = 0;
    values[next++] = invocation.subject();
    values[next++] = invocation.self();
    values[next++] = invocation.event();
    for (Variable part : names.parts()) {
      values[next++] = invocation.event().get(part.name());
    }
    for (String parameter : parameterNames) {
      values[next++] = invocation.arguments().get(parameter);
    }
    return values;
  }

  /** The arguments of an activation. */
  public Struct arguments(@Nullable Object[] values) {
    return values.length == 0 ? Struct.EMPTY : new Struct(parameterNames, values);
  }

  /** The Drools rule that tests its event and condition. */
  public AgendaRule evaluation() {
    return evaluation;
  }

  /** The Drools rule that runs its action when that does not follow straight away. */
  public AgendaRule acting() {
    return acting;
  }

  /** One bit for each of its primitive events that outlives its transaction. */
  public long lastingPositions() {
    return lastingPositions;
  }

  public boolean isTimed() {
    return time != null;
  }

  /** Whether it has a {@code when} and no event. */
  public boolean followsCondition() {
    return when != null && rule.body().on() == null;
  }

  /** A time event has no transaction to join, and what a read fires must outlive its own. */
  public static boolean runsSeparately(Reaction rule) {
    EventPattern.Single event = rule.singleEvent();
    return rule.options().run() == Coupling.SEPARATE
        || (event != null && event.kind().isTimed())
        || (rule.isOnlyOn(EventKind.READ) && rule.options().run() != Coupling.IMMEDIATE);
  }

  public boolean runsSeparately() {
    return runsSeparately(rule);
  }

  public boolean holds(Machine machine, Invocation invocation) {
    return when == null
        || Boolean.TRUE.equals(evaluate(when, rule.body().names(), machine, invocation));
  }

  /** Whether an event passes its filter; the invocation's {@code self} is the event's object. */
  public boolean passes(EventPattern.Single event, Machine machine, Invocation invocation) {
    Expression filter = filters.get(event.position());
    return filter == null
        || Boolean.TRUE.equals(evaluate(filter, event.names(), machine, invocation));
  }

  /** The end of a period that starts now, or null if there is none. */
  public @Nullable Instant deadline(Machine machine, Invocation invocation) {
    Object period =
        within == null ? null : evaluate(within, rule.body().names(), machine, invocation);
    return period == null
        ? null
        : (Instant) named(invocation, () -> Arithmetic.apply(Op.ADD, machine.now(), period));
  }

  /** The argument of its time event. */
  public @Nullable Object timeSetting(Machine machine, Invocation invocation) {
    Object setting = evaluate(requireNonNull(time), rule.body().names(), machine, invocation);
    return setting instanceof List<?> inZone && inZone.stream().anyMatch(Objects::isNull)
        ? null
        : setting;
  }

  /** The lane of a task that starts now. */
  public @Nullable Object lane(Machine machine, Invocation invocation) {
    return lane == null ? null : evaluate(lane, rule.body().names(), machine, invocation);
  }

  /** The priority of a task that starts now. Null counts as 0. */
  public BigDecimal priority(Machine machine, Invocation invocation) {
    Object number =
        urgency == null ? null : evaluate(urgency, rule.body().names(), machine, invocation);
    return number instanceof Long whole
        ? BigDecimal.valueOf(whole)
        : number == null ? BigDecimal.ZERO : new BigDecimal(number.toString());
  }

  /** Runs the statements of a stage, and gives the last values of their variables. */
  public Function<Variable, @Nullable Object> run(
      Job.Stage stage, Machine machine, Invocation invocation) {
    Block block =
        stage == Job.Stage.TIMEOUT
            ? timeout
            : stage == Job.Stage.COMPENSATION ? compensation : action;
    return named(
        invocation,
        () ->
            block.run(
                machine,
                values(
                    stage == Job.Stage.TIMEOUT ? rule.body().timeoutNames() : rule.body().names(),
                    invocation)));
  }

  private @Nullable Object evaluate(
      Expression expression, EventNames names, Machine machine, Invocation invocation) {
    try {
      return expression.evaluate(machine, values(names, invocation));
    } catch (Refusal refusal) {
      throw refusal.within(rule, invocation.self());
    }
  }

  private <T> T named(Invocation invocation, Supplier<T> work) {
    try {
      return work.get();
    } catch (Refusal refusal) {
      throw refusal.within(rule, invocation.self());
    }
  }
}
