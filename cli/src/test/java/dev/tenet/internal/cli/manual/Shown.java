package dev.tenet.internal.cli.manual;

import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Compares output with what a page shows, where three dots stand for any text, or alone for any
 * lines.
 */
final class Shown {
  private Shown() {}

  static void assertIs(String shown, String printed) {
    String pattern = shown.stripTrailing().lines().map(Shown::pattern).collect(joining());
    String lines =
        printed.stripTrailing().lines().map(line -> line.stripTrailing() + "\n").collect(joining());
    if (!lines.matches(pattern)) {
      throw new AssertionError(
          "the page shows\n" + shown.indent(4) + "but the output is\n" + printed.indent(4));
    }
  }

  static void assertIsPartOf(String shown, String printed) {
    assertIs("...\n" + shown + "...\n", printed);
  }

  private static String pattern(String line) {
    return line.strip().equals("...")
        ? "(?s:.*\n)??"
        : Stream.of(line.stripTrailing().split("\\.\\.\\.", -1))
            .map(Pattern::quote)
            .collect(joining(".*", "", "\n"));
  }
}
