package dev.tenet.internal.engine.importing;

/** The text of one cell, and whether the file has quotes around it. */
record Cell(String text, boolean quoted) {
  boolean isBlank() {
    return !quoted && text.isBlank();
  }
}
