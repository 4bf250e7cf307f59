package dev.tenet.internal.cli.scenario;

import dev.tenet.internal.cli.command.Exit;

/** Counts scenarios. */
final class Tally {
  private int passed;
  private int failed;

  void pass() {
    passed++;
  }

  void fail() {
    failed++;
  }

  int status() {
    return failed == 0 ? Exit.DONE : Exit.REFUSED;
  }

  @Override
  public String toString() {
    return passed + " passed, " + failed + " failed";
  }
}
