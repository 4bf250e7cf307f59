package dev.tenet;

import dev.tenet.internal.engine.drl.compile.CompiledDrl;

/**
 * Gives the application's host functions, globals and handlers to sessions that it does not open
 * itself: those of the {@code tenet} command and of the Maven plugin.
 *
 * <p>A provider is a public class with a public constructor that takes nothing, named in the file
 * {@code META-INF/services/dev.tenet.Setup}.
 */
@FunctionalInterface
public interface Setup {
  /** How much of what the providers set is used. Each scope includes those before it. */
  enum Scope {
    /** Host functions and {@link Tenet.Builder#kie}, for a database that is only played with. */
    FUNCTIONS,
    /** Also limits, local rules, the guard and commit listeners, for a brief session. */
    SETTINGS,
    /** Also the handlers of tasks and messages, for a session that stays open. */
    HANDLERS
  }

  /** Called before each session opens, perhaps more than once for one database. */
  void configure(Tenet.Builder builder);

  /**
   * All the providers that the thread's context class loader finds, as one that runs them in the
   * order of the class path. Their {@link Kie} settings add up, and a schema need not declare their
   * globals. They cannot change the directory or the clock, nor how a database is opened: {@code
   * readOnly}, {@code allowDrop} and {@code applyExplicitly}.
   *
   * @throws java.util.ServiceConfigurationError naming a provider that cannot be loaded. The result
   *     throws it too, for a provider that throws
   */
  static Setup discover(Scope scope) {
    return new SetupProviders(CompiledDrl.applicationLoader(), scope);
  }
}
