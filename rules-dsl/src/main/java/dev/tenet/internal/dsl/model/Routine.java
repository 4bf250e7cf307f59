package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method, or a function if the root class owns it. */
public final class Routine extends Member {
  /** The code. A function that the application supplies has no statements. */
  public record Body(
      @Nullable Check requires, @Nullable Check ensures, @Nullable List<Stmt> statements) {}

  private final Variable self;
  private final Variable result;
  private final List<Variable> parameters;
  private final SetOnce<Body> body;
  private final @Nullable Routine overridden;

  public Routine(ClassDef owner, String name, Span span, List<Variable> parameters, Type returns) {
    super(owner, name, span);
    this.self = new Variable("self", owner);
    this.result = new Variable("result", returns);
    this.parameters = parameters;
    body = new SetOnce<>();
    overridden = null;
  }

  private Routine(Routine declared) {
    super(declared.owner(), declared.name(), declared.span());
    self = declared.self;
    result = declared.result;
    parameters = declared.parameters;
    body = declared.body;
    overridden = declared;
  }

  /** The same method as {@code super} names it: a call of that reaches no override. */
  public Routine asInherited() {
    return new Routine(this);
  }

  public boolean isInherited() {
    return overridden != null;
  }

  /** The one that the schema declares, which is itself unless it {@link #isInherited}. */
  public Routine declared() {
    return overridden == null ? this : overridden;
  }

  public Variable self() {
    return self;
  }

  /** Holds the returned value while {@code ensures} is checked. */
  public Variable result() {
    return result;
  }

  public List<Variable> parameters() {
    return parameters;
  }

  public Type returns() {
    return result.type();
  }

  public boolean isFunction() {
    return owner().isRoot();
  }

  public Body body() {
    return body.get();
  }

  public void define(Body value) {
    body.set(value);
  }

  /** This routine and every override that a call of it can reach. */
  public List<Routine> implementations() {
    if (overridden != null) {
      return List.of(overridden);
    }
    return owner().descendants().stream()
        .map(type -> type.member(name()))
        .filter(Routine.class::isInstance)
        .map(Routine.class::cast)
        .distinct()
        .toList();
  }

  @Override
  public String toString() {
    return overridden == null ? fullName() : "the inherited " + fullName();
  }
}
