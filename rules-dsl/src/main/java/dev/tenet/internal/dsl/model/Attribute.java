package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.Span;
import org.jspecify.annotations.Nullable;

/** An attribute, as one class declares it. */
public final class Attribute extends Property {
  /** What happens to the holder of a reference when its target is deleted. */
  public enum OnDelete {
    RESTRICT,
    CASCADE,
    CLEAR
  }

  /**
   * What the declaration says beside the type.
   *
   * @param required when a missing value is refused, or null if never; likewise {@code unique}
   */
  public record Options(
      @Nullable Coupling required,
      @Nullable Coupling unique,
      OnDelete onDelete,
      @Nullable Expr defaultValue,
      @Nullable Formula initial,
      @Nullable String renamedFrom) {}

  private final SetOnce<Options> options = new SetOnce<>();

  public Attribute(ClassDef owner, Span span, Field field) {
    super(owner, span, field);
  }

  public Options options() {
    return options.get();
  }

  public void define(Options value) {
    options.set(value);
  }
}
