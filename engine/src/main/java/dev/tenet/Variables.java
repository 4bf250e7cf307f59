package dev.tenet;

import dev.tenet.internal.engine.program.script.ScriptVariables;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The top-level {@code let} names of earlier scripts, with their types and values. They are
 * immutable, and stay usable in later transactions and sessions of the same database, provided that
 * the transaction which made them committed.
 */
public interface Variables {
  /** No variables. */
  static Variables none() {
    return ScriptVariables.NONE;
  }

  /** The values by name; objects appear as {@link ObjectRef}. */
  Map<String, @Nullable Object> values();
}
