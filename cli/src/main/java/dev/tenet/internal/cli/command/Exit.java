package dev.tenet.internal.cli.command;

/** The exit statuses. Where several apply, the highest wins. */
public final class Exit {
  public static final int DONE = 0;

  /** Also: a scenario failed, or violations were found. */
  public static final int REFUSED = 1;

  /** Bad usage, schema or input. */
  public static final int BAD_INPUT = 2;

  /** Also any other failure that is not the user's doing. */
  public static final int STORAGE = 3;

  private Exit() {}
}
