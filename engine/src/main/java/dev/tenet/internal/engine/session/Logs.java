package dev.tenet.internal.engine.session;

/** Logs failures, which may themselves have been a lack of memory or stack. */
final class Logs {
  private Logs() {}

  static void quietly(Runnable logging) {
    try {
      logging.run();
    } catch (VirtualMachineError unlogged) {
      // The work that goes on after the failure matters more.
    }
  }
}
