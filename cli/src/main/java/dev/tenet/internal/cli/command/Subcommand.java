package dev.tenet.internal.cli.command;

/** A command, whose options the parser has filled in. */
public interface Subcommand {
  /** Does the work, and gives the exit status. */
  int run();
}
