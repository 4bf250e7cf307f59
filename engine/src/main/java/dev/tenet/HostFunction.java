package dev.tenet;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schema function written in Java. It must be pure: the same arguments give the same result in
 * every run, and it does not use the session. It may be called from several threads at once. An
 * exception becomes an evaluation error.
 */
@FunctionalInterface
public interface HostFunction {
  /**
   * Takes the arguments in declared order, any of which may be null. Objects appear as {@link
   * ObjectRef}.
   */
  @Nullable Object apply(List<@Nullable Object> arguments);
}
