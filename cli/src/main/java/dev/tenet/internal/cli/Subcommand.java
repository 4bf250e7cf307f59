package dev.tenet.internal.cli;

/** A command, whose options the parser has filled in. */
interface Subcommand {
  /** Does the work, and gives the exit status. */
  int run();
}
