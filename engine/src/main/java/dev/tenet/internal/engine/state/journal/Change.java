package dev.tenet.internal.engine.state.journal;

import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.engine.state.objects.Element;
import dev.tenet.internal.engine.state.objects.Instance;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One change to an object. Chains of these can be very long, so it is equal only to itself. */
public final class Change extends Cause implements Entry {
  /** What happened. */
  public enum Kind {
    CREATED,
    DELETED,
    ASSIGNED,
    ADDED,
    REMOVED,
    /** The object leaves its class. Before and after are the names of the two classes. */
    BECAME
  }

  private final Kind kind;
  private final Instance object;
  private final @Nullable Field field;
  private @Nullable Object before;
  private final @Nullable Object after;
  private final @Nullable Cause cause;
  private final @Nullable RuleRun run;
  private @Nullable Element element;
  private @Nullable Map<Field, @Nullable Object> restOfKey;
  private boolean direct = true;
  private boolean interim;

  Change(
      Kind kind,
      Instance object,
      @Nullable Field field,
      @Nullable Object before,
      @Nullable Object after,
      @Nullable Cause cause) {
    this.kind = kind;
    this.object = object;
    this.field = field;
    this.before = before;
    this.after = after;
    this.cause = cause;
    this.run = cause == null ? null : cause.ruleRun();
  }

  Change of(Element row) {
    element = row;
    return this;
  }

  Change assigning(@Nullable Map<Field, @Nullable Object> others, boolean isDirect) {
    restOfKey = others;
    direct = isDirect;
    return this;
  }

  public Kind kind() {
    return kind;
  }

  public Instance object() {
    return object;
  }

  /** Whether it is only a step within a change of class, with no effect that lasts. */
  public boolean isInterim() {
    return interim;
  }

  void markInterim() {
    interim = true;
  }

  /** Lets it stand for all the assignments since an earlier one, once all have been followed up. */
  void startFrom(Change first) {
    before = first.before;
  }

  /** Whether the user is told of it. */
  public boolean isVisible() {
    return !interim && isDeclared();
  }

  /** False for a field that the planner added. */
  boolean isDeclared() {
    return field == null || field.kind() != Field.Kind.HIDDEN;
  }

  /** Whether it only takes a deleted object's own links apart. */
  public boolean isUnlinking() {
    return cause instanceof Change deletion
        && deletion.kind == Kind.DELETED
        && deletion.object.equals(object);
  }

  /** Null for a creation, a deletion or a change of class. */
  public @Nullable Field field() {
    return field;
  }

  /** The earlier value, or the removed element. */
  public @Nullable Object before() {
    return before;
  }

  /** The new value, or the added element. */
  public @Nullable Object after() {
    return after;
  }

  /** The row that was added or removed; a mirror has none. */
  public @Nullable Element element() {
    return element;
  }

  /**
   * What a field of the object held before, of those that objects are searched by together with the
   * one that changed.
   */
  public @Nullable Object earlier(Field part) {
    return part == field
        ? before
        : restOfKey != null && restOfKey.containsKey(part) ? restOfKey.get(part) : object.get(part);
  }

  /** Whether it comes from a write to the object itself, rather than through a path. */
  public boolean direct() {
    return direct;
  }

  @Override
  public @Nullable Cause cause() {
    return cause;
  }

  @Override
  public @Nullable RuleRun ruleRun() {
    return run;
  }
}
