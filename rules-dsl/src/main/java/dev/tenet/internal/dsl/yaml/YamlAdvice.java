package dev.tenet.internal.dsl.yaml;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.error.MarkedYAMLException;

/** Puts a YAML syntax error in plain words, at the place that has to change. */
final class YamlAdvice {
  static final String QUOTE =
      "if this is an expression or a message, put it in double quotes, or on its own lines after '|'";
  static final String ODD_SPACE =
      "this line is indented with a no-break or wide space, as in text copied from a web page";

  private static final Pattern OPEN_QUOTE =
      Pattern.compile("(?m)(?:: +|- +)(\"[^\"\n]*+|'[^'\n]*+)$");

  private static final Pattern ODD_SPACE_AFTER_KEY =
      Pattern.compile("(?m)^[ -]*+\\w++:[\\h&&[^ \t]]");

  private final SourceFile file;
  private final String problem;
  private final String context;
  private final int at;
  private final int contextAt;
  private final String line;
  private final String before;

  /** The offsets are where the parser stopped, and where the construct around it began. */
  YamlAdvice(SourceFile file, MarkedYAMLException error, int at, int contextAt) {
    this.file = file;
    this.problem = String.valueOf(error.getProblem());
    this.context = String.valueOf(error.getContext());
    this.at = at;
    this.contextAt = contextAt;
    this.line = file.span(at, at).position().lineText();
    this.before = file.text().substring(file.text().lastIndexOf('\n', at - 1) + 1, at);
  }

  ProblemException explain() {
    if (problem.contains("escape")) {
      return error(
          at,
          "inside double quotes, YAML gives a backslash a meaning of its own",
          "double the backslash, or put the text on its own lines after '|'");
    }
    int quote = context.contains("quoted scalar") ? contextAt : runawayQuote();
    if (quote >= 0) {
      return error(
          quote, "this quote is never closed", "add the closing quote at the end of the text");
    }
    if (problem.contains("TAB") || line.matches(" *\t.*")) {
      return error(at, "YAML does not allow a tab here", "indent with spaces");
    }
    if (line.matches(" *[\\h&&[^ \t]].*")) {
      return error(at, ODD_SPACE, "indent with plain spaces");
    }
    Matcher oddSpace =
        ODD_SPACE_AFTER_KEY.matcher(file.text()).region(0, at - before.length() + line.length());
    if (oddSpace.find()) {
      return error(
          oddSpace.end() - 1,
          "this is a no-break or wide space, which YAML does not count as one",
          "type a plain space instead");
    }
    if (line.startsWith("```")) {
      return error(at, "this is the fence of a Markdown code block", "remove the lines with ```");
    }
    if (problem.contains("could not find expected ':'")) {
      return error(
          contextAt,
          "this line is not a 'name: value' pair",
          "put a colon and a space after the name; if the line continues the one above, indent it further");
    }
    if (problem.contains("mapping values are not allowed")) {
      return before.contains(": ")
          ? error(at, "YAML reads ': ' as the start of another value", QUOTE)
          : error(
              at,
              "this name is indented as if it continued the text above it",
              "line it up with its neighbours, and check that the line above has a space after its colon");
    }
    return context.contains("flow") && !context.contains("node") ? inBrackets() : inBlock();
  }

  private ProblemException inBrackets() {
    boolean mapping = context.contains("mapping");
    if (at - before.length() > contextAt || at == file.text().length()) {
      return error(
          contextAt,
          "this '" + (mapping ? '{' : '[') + "' is not closed, or a comma is missing after it",
          "end it with '"
              + (mapping ? '}' : ']')
              + "'; put a value that has brackets or ': ' of its own in double quotes");
    }
    return error(
        at,
        "inside "
            + (mapping ? "{ }" : "[ ]")
            + ", YAML gives brackets, commas and ': ' a meaning of their own",
        "separate the entries by commas, and put such a value in double quotes");
  }

  private ProblemException inBlock() {
    String written = before.stripTrailing();
    if (problem.contains("cannot start any token")
        || context.contains("block scalar")
        || context.contains("alias")
        || context.contains("anchor")
        || context.contains("tag")
        || problem.contains("sequence entries are not allowed")) {
      return error(
          context.equals("null") || contextAt == 0 ? at : contextAt,
          "YAML gives the first character of this value a meaning of its own",
          QUOTE);
    }
    if (written.isEmpty()) {
      return error(
          at,
          "this line is not lined up with the ones above it",
          "entries of one mapping or list start in the same column, and each item of a list with '- '");
    }
    if ("'\"]}".indexOf(written.charAt(written.length() - 1)) >= 0) {
      return error(
          at,
          "a value that starts with a quote or bracket ends where that closes, but this one goes on",
          QUOTE);
    }
    return error(at, "this is not valid YAML: " + problem, "check the indentation; " + QUOTE);
  }

  /** A quote that stays open until one on the failing line closes it, or -1. */
  private int runawayQuote() {
    int lineStart = at - before.length();
    Matcher open = OPEN_QUOTE.matcher(file.text()).region(0, lineStart);
    while (open.find()) {
      int closes = file.text().indexOf(open.group(1).charAt(0), open.end());
      if (closes >= lineStart && closes <= at) {
        return open.start(1);
      }
    }
    return -1;
  }

  private ProblemException error(int offset, String message, String hint) {
    return new ProblemException(file.span(offset, offset), message, hint);
  }
}
