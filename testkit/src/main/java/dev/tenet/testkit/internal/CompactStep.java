package dev.tenet.testkit.internal;

/** Rewrites the database's files without what has been erased. */
record CompactStep() implements Step {
  @Override
  public void play(Stage stage) {
    stage.narrator().step("compact", "the files are rewritten");
    stage.session().compact();
  }
}
