package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition that must not be false. */
public final class Constraint extends Rule {
  /**
   * The code. The parts of {@code message} are joined; without any, the check speaks for itself.
   */
  public record Body(Check check, @Nullable List<Stmt> repair, List<Expr> message) {}

  private final Coupling mode;
  private final boolean isFinal;
  private final SetOnce<Body> body = new SetOnce<>();

  public Constraint(
      ClassDef owner,
      String name,
      Span span,
      int index,
      Settings settings,
      Coupling mode,
      boolean isFinal) {
    super(owner, name, span, index, settings);
    this.mode = mode;
    this.isFinal = isFinal;
  }

  /** Whether a long transaction may leave it pending. Its {@link #mode} is then deferred. */
  public boolean isFinal() {
    return isFinal;
  }

  public Body body() {
    return body.get();
  }

  public void define(Body value) {
    body.set(value);
  }

  @Override
  public Coupling mode() {
    return mode;
  }

  @Override
  public String kind() {
    return "constraint";
  }

  @Override
  public String text() {
    return body().check().text();
  }
}
