package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AnnotationDescr;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.drl.parser.DrlParser;
import org.drools.drl.parser.DroolsError;
import org.drools.drl.parser.DroolsParserException;
import org.drools.drl.parser.ParserError;
import org.drools.io.ByteArrayResource;
import org.jspecify.annotations.Nullable;

/** Runs Drools' parser, and makes up for the text that it would misread or complain of. */
final class DrlParsing {
  private static final Pattern CONSTRAINT =
      Pattern.compile("@(?i:constraint)\\b(?:\\s*\\(\\s*\\))?(?!\\s*\\()");
  private static final Pattern GROUP =
      Pattern.compile("\\bagenda-group[\\s\\h]*\"([^\"]*)\"(?:\\s*[,;])?");

  private DrlParsing() {}

  /**
   * Null after a syntax error. Drools changes the tree as it compiles, so each use parses afresh.
   */
  static @Nullable DrlFile parse(SourceFile source, Problems problems) {
    ByteArrayResource resource =
        new ByteArrayResource(source.text().getBytes(StandardCharsets.UTF_8), "UTF-8");
    resource.setSourcePath(source.name());
    DrlParser parser = new DrlParser();
    PackageDescr syntax;
    String code = DrlFile.blanked(source.text());
    // Drools logs a warning at each 'agenda-group', so it is not shown any.
    List<MatchResult> groups = GROUP.matcher(code).results().toList();
    // It takes an annotation only straight after the name, but this one reads as well elsewhere.
    List<MatchResult> constraints = CONSTRAINT.matcher(code).results().toList();
    StringBuilder text = new StringBuilder(source.text());
    // Code that is pasted from a web page often has no-break spaces.
    IntStream.range(0, code.length())
        .filter(at -> Character.isSpaceChar(code.charAt(at)) && code.charAt(at) != ' ')
        .forEach(at -> text.setCharAt(at, ' '));
    Stream.concat(groups.stream(), constraints.stream())
        .forEach(
            group ->
                text.replace(group.start(), group.end(), group.group().replaceAll("[^\\n]", " ")));
    try {
      syntax = parser.parse(resource, text.toString());
    } catch (DroolsParserException | RuntimeException | StackOverflowError e) {
      problems.add(source.span(0, 0), "this is not valid DRL: " + e);
      return null;
    }
    parser.getErrors().stream()
        .filter(error -> !error.getMessage().contains("Parser returned a null"))
        .forEach(error -> report(error, source, problems));
    if (parser.hasErrors()) {
      return null;
    }
    DrlFile file = new DrlFile(source, syntax == null ? new PackageDescr() : syntax, code);
    groups.forEach(group -> restore(group, file));
    constraints.forEach(mark -> markConstraint(mark, file, problems));
    return file;
  }

  /** For a file that is known to have no syntax error. */
  static DrlFile parseAgain(SourceFile source) {
    return requireNonNull(parse(source, new Problems()));
  }

  /** The mark belongs to the rule in whose heading it stands, or else to the next one. */
  private static void markConstraint(MatchResult mark, DrlFile file, Problems problems) {
    RuleDescr rule =
        file.syntax().getRules().stream()
            .filter(each -> each.getEndCharacter() > mark.start())
            .findFirst()
            .orElse(null);
    if (rule == null || !rule.isRule() || file.conditions(rule).start() < mark.end()) {
      problems.add(
          file.source().span(mark.start(), mark.end()),
          "@constraint marks a whole rule",
          "put it straight after the rule's name");
    } else if (!rule.hasAnnotation(DrlOutline.CONSTRAINT)) {
      rule.addAnnotation(new AnnotationDescr(DrlOutline.CONSTRAINT));
    }
  }

  /** A group that stands outside any rule is the default of those after it. */
  private static void restore(MatchResult group, DrlFile file) {
    AttributeDescr attribute =
        new AttributeDescr(
            "agenda-group", file.source().text().substring(group.start(1), group.end(1)));
    attribute.setStartCharacter(group.start());
    attribute.setEndCharacter(group.end(1) + 1);
    List<RuleDescr> later =
        file.syntax().getRules().stream()
            .filter(rule -> rule.getEndCharacter() > group.start())
            .toList();
    boolean inside = !later.isEmpty() && later.get(0).getStartCharacter() < group.start();
    later.stream()
        .limit(inside ? 1 : later.size())
        .filter(
            rule ->
                rule.isRule() && (inside || !rule.getAttributes().containsKey("ruleflow-group")))
        .forEach(rule -> rule.getAttributes().put(attribute.getName(), attribute));
  }

  private static void report(DroolsError error, SourceFile source, Problems problems) {
    int start =
        error instanceof ParserError at && at.getRow() > 0
            ? offset(source, at.getRow(), at.getCol())
            : source.text().stripTrailing().length();
    String message =
        error
            .getMessage()
            .replaceFirst("^\\[ERR \\d+] Line -?\\d+:-?\\d+ ", "")
            .replace("no viable alternative at input ''", "unexpected character")
            .replaceFirst("mismatched input|no viable alternative at input", "unexpected")
            .replace("'<eof>'", "end of file")
            .replace("'<EOF>'", "end of file");
    problems.add(
        source.span(start, Math.min(start + 1, source.text().length())),
        message.lines().findFirst().orElse(""),
        message.contains("'@'")
            ? "an annotation goes straight after the rule's name"
            : source.text().startsWith("not instanceof", start) ? "write !(x instanceof T)" : null);
  }

  private static int offset(SourceFile source, int line, int column) {
    return Math.min(
        source.text().length(),
        source.text().lines().limit(line - 1L).mapToInt(text -> text.length() + 1).sum()
            + Math.max(0, column));
  }
}
