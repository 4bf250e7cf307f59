package dev.tenet.internal.engine.api.importing.files;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running a cell, by an apostrophe in front. Text that already looks
 * guarded gets one more, so that taking one off always gives the text back.
 */
public final class Formulas {
  private static final Pattern RISKY = Pattern.compile("'*+([\t\r]|\\s*+[-=+@])");

  private Formulas() {}

  public static String guard(String text) {
    return RISKY.matcher(text).lookingAt() ? "'" + text : text;
  }

  static String unguard(String text) {
    return text.startsWith("'") && RISKY.matcher(text).lookingAt() ? text.substring(1) : text;
  }
}
