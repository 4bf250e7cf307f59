package dev.tenet.internal.dsl.model;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Span;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A trigger, a rule in the narrow sense, or a task: something that leads to an action. */
public final class Reaction extends Rule {
  /** What becomes of recurring events that fell due during downtime. */
  public enum Missed {
    LATEST,
    ALL,
    SKIP
  }

  /** How often a separate action or a task is tried again, the first wait, and the longest. */
  public record Retry(int times, Duration after, Duration max) {
    public static final Duration LONGEST_WAIT = Duration.ofDays(36_500);
    public static final Retry NONE = new Retry(0, Duration.ZERO, LONGEST_WAIT);

    /** The wait that follows so many failed attempts. It doubles each time. */
    public Duration waitAfter(int failures) {
      Duration wait = after;
      for (int i = 1; i < failures && !wait.isZero() && wait.compareTo(max) < 0; i++) {
        wait = wait.multipliedBy(2);
      }
      return wait.compareTo(max) < 0 ? wait : max;
    }
  }

  /** How it fires. A rule counts as perpetual. */
  public record Options(
      boolean trigger,
      boolean perpetual,
      boolean auto,
      Coupling evaluate,
      Coupling run,
      Retry retry,
      Missed missed,
      @Nullable Duration window,
      @Nullable String renamedFrom) {}

  /**
   * The code.
   *
   * @param names what {@code when} and the statements can see of the event
   */
  public record Body(
      @Nullable EventPattern on,
      EventNames names,
      @Nullable Expr when,
      List<Stmt> action,
      @Nullable Expr within,
      EventNames timeoutNames,
      List<Stmt> timeout,
      @Nullable List<Stmt> compensation,
      String text) {}

  private final Options options;
  private final List<Variable> parameters;
  private final SetOnce<Body> body = new SetOnce<>();
  private @Nullable DrlRule drl;
  private @Nullable TaskSpec task;
  private Supplier<List<DrlRule.Read>> drlReads = List::of;

  public Reaction(
      ClassDef owner,
      String name,
      Span span,
      int index,
      Settings settings,
      Options options,
      List<Variable> parameters) {
    super(owner, name, span, index, settings);
    this.options = options;
    this.parameters = parameters;
  }

  public Options options() {
    return options;
  }

  @Override
  public @Nullable DrlRule drl() {
    return drl;
  }

  public void setDrl(DrlRule value) {
    drl = value;
  }

  /** What a DRL rule watches, which is known only once it is compiled. */
  public List<DrlRule.Read> drlReads() {
    return drlReads.get();
  }

  public void setDrlReads(Supplier<List<DrlRule.Read>> reads) {
    drlReads = reads;
  }

  public boolean isTrigger() {
    return options.trigger();
  }

  @Override
  public boolean isTask() {
    return task != null;
  }

  /** Only for a task. */
  public TaskSpec task() {
    return requireNonNull(task);
  }

  public void setTask(TaskSpec value) {
    task = value;
  }

  public List<Variable> parameters() {
    return parameters;
  }

  public Body body() {
    return body.get();
  }

  public void define(Body value) {
    body.set(value);
  }

  /** Its primitive events, from left to right. */
  public List<EventPattern.Single> events() {
    EventPattern on = body().on();
    return on == null ? List.of() : on.singles();
  }

  /** Its event, if it has one that is not composite. */
  public EventPattern.@Nullable Single singleEvent() {
    return body().on() instanceof EventPattern.Single single ? single : null;
  }

  /** Whether it waits for an event of this kind, alone or as part of a composite event. */
  public boolean isOn(EventKind kind) {
    return body().on() instanceof EventPattern.Single single
        ? single.kind() == kind
        : events().stream().anyMatch(event -> event.kind() == kind);
  }

  /** Whether it waits for exactly one event, which is of this kind. */
  public boolean isOnlyOn(EventKind kind) {
    return singleEvent() != null && isOn(kind);
  }

  @Override
  public Coupling mode() {
    return options.evaluate();
  }

  @Override
  public String kind() {
    return isTask()
        ? "task"
        : isTrigger() ? "trigger" : drl != null && drl.constraint() ? "constraint" : "rule";
  }

  @Override
  public String text() {
    return body().text();
  }
}
