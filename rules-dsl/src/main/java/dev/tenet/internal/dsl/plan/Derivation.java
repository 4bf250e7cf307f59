package dev.tenet.internal.dsl.plan;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Formula;
import org.jspecify.annotations.Nullable;

/**
 * How a derived field gets its value in the objects of some classes.
 *
 * @param declared null for a hidden field
 */
public record Derivation(ClassDef owner, Field field, Formula formula, @Nullable Derived declared) {
  public boolean appliesTo(ClassDef type) {
    return declared == null ? type.isA(owner) : declared.appliesTo(type);
  }
}
