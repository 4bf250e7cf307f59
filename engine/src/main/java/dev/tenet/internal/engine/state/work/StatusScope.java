package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.engine.state.objects.Instance;
import org.jspecify.annotations.Nullable;

/** What a rule's status is set for: one object, one class, or else the database. */
public record StatusScope(@Nullable Instance object, @Nullable ClassDef type) {
  public static final StatusScope DATABASE = new StatusScope(null, null);

  public boolean covers(Instance candidate) {
    return object != null ? candidate.equals(object) : type == null || candidate.type().isA(type);
  }
}
