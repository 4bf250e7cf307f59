package dev.tenet.internal.parity;

/** One engine's way from DRL to something that runs. */
public interface RuleCompiler {
  /**
   * Compiles the files, and runs nothing.
   *
   * @throws Rejection if the engine does not take them
   */
  Rules compile(RuleSet source);
}
