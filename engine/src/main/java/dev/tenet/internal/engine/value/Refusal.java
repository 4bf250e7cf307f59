package dev.tenet.internal.engine.value;

import dev.tenet.Location;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.source.Position;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A refusal on its way out of the engine. An error or an {@code abort} starts without a name, and
 * takes that of the innermost rule, derived attribute or method around it.
 */
public final class Refusal extends RuntimeException {
  public static final String ERROR = "error";
  public static final String ABORT = "abort";
  public static final String LOOP = "loop";

  private final Violation violation;
  private final boolean named;

  private Refusal(Violation violation, boolean named, @Nullable Throwable cause) {
    super(violation.message(), cause, false, false);
    this.violation = violation;
    this.named = named;
  }

  public static Refusal of(Violation violation) {
    return new Refusal(violation, true, null);
  }

  public static Refusal of(String name, String message) {
    return of(bare(name, message, null));
  }

  public static Refusal error(String message) {
    return error(message, null);
  }

  public static Refusal error(String message, @Nullable Throwable cause) {
    return new Refusal(bare(ERROR, message, null), false, cause);
  }

  public static Refusal abort(String message, Span span) {
    return new Refusal(bare(ABORT, message, locate(span)), false, null);
  }

  private static Violation bare(String name, String message, @Nullable Location location) {
    return new Violation(name, message, null, location, null, Map.of(), null, List.of());
  }

  public static Location locate(Span span) {
    Position position = span.position();
    return new Location(position.file(), position.line(), position.column());
  }

  /** Whether it comes from a lack of memory or stack, and so says nothing about the data. */
  public boolean isShortage() {
    return getCause() instanceof VirtualMachineError;
  }

  public Violation violation() {
    return violation;
  }

  /** Gives it the name of a member that it arose in, unless it has one. */
  public Refusal within(Member member, @Nullable Identified object) {
    return named ? this : within(member.fullName(), member.span(), object);
  }

  /** Gives it a name, unless it has one. */
  public Refusal within(String name, Span span, @Nullable Identified object) {
    if (named) {
      return this;
    }
    Violation v = at(span).violation;
    return new Refusal(
        new Violation(
            name,
            v.message(),
            object == null || object.ref().className().equals(ClassDef.ROOT) ? null : object.ref(),
            v.location(),
            v.check(),
            v.values(),
            null,
            v.causes()),
        true,
        getCause());
  }

  /** Gives it a place, unless it has one. */
  public Refusal at(Span span) {
    Violation v = violation;
    return v.location() != null || named
        ? this
        : new Refusal(
            new Violation(
                v.rule(),
                v.message(),
                v.object(),
                locate(span),
                v.check(),
                v.values(),
                null,
                v.causes()),
            false,
            getCause());
  }

  /** Gives it a chain of causes, unless it has one. */
  public Refusal because(Supplier<List<Step>> causes) {
    Violation v = violation;
    return !v.causes().isEmpty()
        ? this
        : new Refusal(
            new Violation(
                v.rule(),
                v.message(),
                v.object(),
                v.location(),
                v.check(),
                v.values(),
                v.failedPart(),
                causes.get()),
            named,
            getCause());
  }

  public Refusal withMessage(String message) {
    Violation v = violation;
    return new Refusal(
        new Violation(
            v.rule(),
            message,
            v.object(),
            v.location(),
            v.check(),
            v.values(),
            v.failedPart(),
            v.causes()),
        named,
        getCause());
  }
}
