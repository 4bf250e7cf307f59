package dev.tenet.internal.cli;

/** The exit statuses. Where several apply, the highest wins. */
final class Exit {
  static final int DONE = 0;

  /** Also: a scenario failed, or violations were found. */
  static final int REFUSED = 1;

  /** Bad usage, schema or input. */
  static final int BAD_INPUT = 2;

  /** Also any other failure that is not the user's doing. */
  static final int STORAGE = 3;

  private Exit() {}
}
