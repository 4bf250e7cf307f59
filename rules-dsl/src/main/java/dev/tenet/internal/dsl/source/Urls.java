package dev.tenet.internal.dsl.source;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes a URL or a connection string that was given in place of a path. */
public final class Urls {
  /** A path has lost the second slash, and a scheme of one letter is a drive of Windows. */
  private static final Pattern START =
      Pattern.compile(
          "(?i)(?:jdbc|r2dbc|file|sqlite3?|localhost|127\\.0\\.0\\.1):|:memory:"
              + "|[a-z][a-z\\d+._-]+:(?=/|[^/]*@)");

  private Urls() {}

  /** Its start, which is safe to show since a password comes later; null for an ordinary path. */
  public static @Nullable String shortened(String path) {
    Matcher start = START.matcher(path);
    return start.lookingAt() ? start.group() + (start.end() < path.length() ? "..." : "") : null;
  }
}
