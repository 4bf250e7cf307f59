package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.engine.drl.review.Finding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.RuleDescr;
import org.drools.modelcompiler.util.StringUtil;
import org.jspecify.annotations.Nullable;
import org.kie.memorycompiler.CompilationProblem;

/** Finds the place in the user's DRL that an error in generated code comes from. */
final class ErrorPlaces {
  private record Written(DrlFile file, RuleDescr rule) {
    Span whole() {
      return file.span(rule);
    }

    boolean isInTable() {
      return whole().position().inTable() != null;
    }
  }

  private static final int FEW_RULES = 4;
  private static final int MOST_ROWS_TRIED = 12;
  private static final Pattern QUOTED_CONDITION =
      Pattern.compile("Unable to Analyse Expression (.*):");
  private static final Pattern CONSEQUENCE_LINE =
      Pattern.compile("parse consequence caused by: \\(line (\\d{1,9}),");

  private static final Pattern CULPRIT =
      Pattern.compile(
          "(?i)(?:holds|of expression:|unknown field|find class|unknown symbol|symbol|method|named|variable|function|declaration for|type) '?([\\w$.]+)");

  private final List<DrlFile> files;
  private final Map<String, Written> rules = new LinkedHashMap<>();
  private final String javaPackage;

  ErrorPlaces(SchemaModel schema) {
    javaPackage = schema.javaPackage();
    files =
        schema.drl().stream()
            .map(source -> requireNonNull(DrlParsing.parse(source, new Problems())))
            .toList();
    files.forEach(
        file ->
            file.syntax()
                .getRules()
                .forEach(rule -> rules.put(rule.getName(), new Written(file, rule))));
  }

  /** The name of the rule or query that Drools generates a method for. */
  @Nullable String ruleOf(String method) {
    return rules.values().stream()
        .map(Written::rule)
        .filter(
            rule ->
                method.equals(
                    (rule.isQuery() ? "query_" : "rule_") + StringUtil.toId(rule.getName())))
        .map(RuleDescr::getName)
        .findFirst()
        .orElse(null);
  }

  Bytecode.Caution caution(String rule, String word, String message, String hint) {
    Written written = requireNonNull(rules.get(rule));
    Span place =
        Objects.requireNonNullElse(
            written.file().find(DrlFile.word(word), written.whole()), written.whole());
    return caution(place, message, hint);
  }

  Bytecode.Caution caution(Span place, String message, String hint) {
    return new Bytecode.Caution(
        files.stream().map(DrlFile::source).toList().indexOf(place.snippet().file()),
        place.start(),
        place.end(),
        message,
        hint);
  }

  Bytecode.Caution caution(Finding finding) {
    Written written = rules.get(ruleOf(finding.method()));
    List<Span> parts = new ArrayList<>();
    if (written != null) {
      parts.add(
          finding.inConsequence()
              ? written.file().consequence(written.rule())
              : written.rule().isQuery()
                  ? written.whole()
                  : written.file().conditions(written.rule()));
    }
    for (DrlFile file : written == null ? files : List.<DrlFile>of()) {
      file.syntax().getFunctions().stream()
          .filter(function -> function.getName().equals(finding.method()))
          .forEach(function -> parts.add(file.span(function)));
    }
    if (parts.isEmpty()) {
      files.forEach(file -> parts.add(file.whole()));
    }
    return caution(
        parts.stream()
            .map(part -> textIn(part, finding.word(), finding.earlier()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(parts.get(0)),
        finding.message(),
        finding.hint());
  }

  /** A use of a name, an operator or a quoted text; the last one if there are too few. */
  private static @Nullable Span textIn(Span part, String word, int skipped) {
    String text = word.startsWith("\"") ? part.text() : DrlFile.blanked(part.text());
    int at = text.indexOf(word);
    for (int i = 0; i < skipped && text.indexOf(word, at + 1) >= 0; i++) {
      at = text.indexOf(word, at + 1);
    }
    return at < 0
        ? null
        : new Span(part.snippet(), part.start() + at, part.start() + at + word.length());
  }

  /** For a generated source that could not be corrected. */
  Bytecode.Caution uncorrected(String path, String cause) {
    Written written = rules.get(ruleOf(path.replaceAll("^.*?_(?=rule_)|\\.java$", "")));
    return caution(
        written == null ? files.get(0).source().span(0, 0) : written.file().name(written.rule()),
        "this code could not be corrected ("
            + readable(cause)
            + "), so == on boxes compares identity, and enums order as text",
        "compare with equals, and write long literals such as 1L");
  }

  List<DrlFile> files() {
    return files;
  }

  /**
   * Drools often says neither the rule nor the line, so each rule is generated alone to see which
   * errors are its own.
   */
  void reportGeneration(
      List<GeneratedJava.Failure> all,
      Function<Predicate<String>, List<GeneratedJava.Failure>> generate,
      Problems problems) {
    List<GeneratedJava.Failure> common = generate.apply(name -> false);
    common.forEach(
        failure -> problems.add(anywhere(culprit(failure.message())), readable(failure.message())));
    List<Written> suspects = new ArrayList<>();
    if (common.isEmpty()) {
      findSuspects(List.copyOf(rules.values()), generate, suspects);
    }
    for (Written written : suspects) {
      Set<String> needed = needs(written);
      List<GeneratedJava.Failure> borrowed =
          needed.isEmpty() ? List.of() : generate.apply(needed::contains);
      if (borrowed.isEmpty()) {
        generate
            .apply(name -> needed.contains(name) || name.equals(written.rule().getName()))
            .stream()
            .limit(1)
            .forEach(
                failure ->
                    problems.add(
                        place(failure, written),
                        readable(failure.message()),
                        advice(failure.message())));
      }
    }
    if (problems.isEmpty()) {
      all.forEach(
          failure ->
              problems.add(anywhere(culprit(failure.message())), readable(failure.message())));
    }
  }

  /**
   * Each try parses all the files, so it clears many rules at a time. In a table, one bad template
   * would make it try every row, so there it stops early.
   */
  private void findSuspects(
      List<Written> group,
      Function<Predicate<String>, List<GeneratedJava.Failure>> generate,
      List<Written> suspects) {
    if (suspects.size() >= MOST_ROWS_TRIED && group.stream().allMatch(Written::isInTable)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Written written : group) {
      names.add(written.rule().getName());
      names.addAll(needs(written));
    }
    if (generate.apply(names::contains).isEmpty()) {
      return;
    }
    if (group.size() <= FEW_RULES) {
      suspects.addAll(group);
    } else {
      findSuspects(group.subList(0, group.size() / 2), generate, suspects);
      findSuspects(group.subList(group.size() / 2, group.size()), generate, suspects);
    }
  }

  /** The rules that one extends and the queries that it names, at any depth. */
  private Set<String> needs(Written start) {
    List<Written> found = new ArrayList<>(List.of(start));
    for (int i = 0; i < found.size(); i++) {
      Written user = found.get(i);
      rules.forEach(
          (name, other) -> {
            if (!found.contains(other)
                && (name.equals(user.rule().getParentName())
                    || (other.rule().isQuery()
                        && user.file().find(DrlFile.word(name), user.whole()) != null))) {
              found.add(other);
            }
          });
    }
    return found.stream().skip(1).map(each -> each.rule().getName()).collect(Collectors.toSet());
  }

  private static Span place(GeneratedJava.Failure failure, Written written) {
    String culprit = culprit(failure.message());
    List<Span> uses =
        culprit == null
            ? List.of()
            : written.file().findAll(DrlFile.word(culprit), written.whole());
    return Stream.of(
            uses.stream().filter(use -> use.lineInText() == failure.line()),
            uses.stream(),
            partNamedBy(failure.message(), written),
            written.file().findAll("\\S[^\\n]*", written.whole()).stream()
                .filter(line -> line.lineInText() == failure.line()))
        .flatMap(candidates -> candidates)
        .findFirst()
        .orElse(written.whole());
  }

  /** The condition that a message quotes, or the line of the consequence that it counts to. */
  private static Stream<Span> partNamedBy(String message, Written written) {
    Matcher condition = QUOTED_CONDITION.matcher(message);
    if (condition.find()) {
      return Stream.ofNullable(
          textIn(written.file().conditions(written.rule()), condition.group(1), 0));
    }
    Matcher line = CONSEQUENCE_LINE.matcher(message);
    if (!line.find()) {
      return Stream.of();
    }
    // Drools puts a brace on a line of its own before the first statement.
    List<Span> lines =
        written.file().findAll("\\S[^\\n]*", written.file().consequence(written.rule()));
    int after = Integer.parseInt(line.group(1)) - 2;
    return lines.stream().filter(each -> each.lineInText() == lines.get(0).lineInText() + after);
  }

  void reportCompilation(CompilationProblem error, Map<String, String> sources, Problems problems) {
    String source = sources.getOrDefault(error.getFileName(), "");
    int start = Math.max(0, Math.min(error.getStartColumn(), source.length()));
    Matcher name =
        DrlFile.NAME.matcher(
            source
                .substring(
                    start, Math.max(start, Math.min(error.getEndColumn() + 1, source.length())))
                .replaceAll("\\b([a-z]\\w*\\.)+(?=[A-Z])", ""));
    String word = name.find() ? name.group() : null;
    String method =
        Pattern.compile("org\\.drools\\.model\\.(?:Rule|Query) ([\\w$]+)\\(\\)")
            .matcher(source.substring(0, start))
            .results()
            .map(found -> found.group(1))
            .reduce("", (earlier, later) -> later);
    Written written = rules.get(ruleOf(method));
    if (written == null) {
      problems.add(anywhere(word), readable(error.getMessage()), advice(error.getMessage()));
      return;
    }
    int action = source.lastIndexOf(".execute(", start);
    Span part = action < 0 ? written.whole() : written.file().consequence(written.rule());
    List<Span> uses = word == null ? List.of() : written.file().findAll(DrlFile.word(word), part);
    // A consequence is copied nearly as it is, so the same use of the word is at fault.
    long earlier =
        action < 0 || word == null
            ? 0
            : Pattern.compile(DrlFile.word(word))
                .matcher(source.substring(Math.min(start, source.indexOf("->", action)), start))
                .results()
                .count();
    problems.add(
        uses.isEmpty()
            ? Objects.requireNonNullElse(written.file().find("\\S[^\\n]*", part), part)
            : uses.get((int) Math.min(earlier, uses.size() - 1L)),
        readable(error.getMessage()),
        advice(error.getMessage()));
  }

  /** For code that was written for an int or a Java enum. */
  private static @Nullable String advice(String message) {
    if (message.matches(
        "(?s)Cannot switch on a value of type [Ll]ong.*|.*cannot convert from [Ll]ong to (int|Integer).*")) {
      return "an 'int' of the schema is a Long in Java; call intValue() on it";
    }
    return message.matches(
            "(?s)(The method|Method) (ordinal|name)\\b.*String.*|The operator [<>]=? is undefined .*String, .*String")
        ? "text and the values of enums are Strings in Java; order them with compareTo"
        : null;
  }

  private Span anywhere(@Nullable String word) {
    return files.stream()
        .map(
            file ->
                word == null
                    ? null
                    : file.find(DrlFile.word(word), file.source().span(0, file.code().length())))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(files.get(0).source().span(0, 0));
  }

  private static @Nullable String culprit(String message) {
    Matcher found = CULPRIT.matcher(message);
    return found.find() ? found.group(1).replaceFirst("\\.$", "").replaceFirst(".*\\.", "") : null;
  }

  private String readable(String message) {
    return message
        .replaceFirst(
            "^Only a type can be imported. (\\S+) .*", "there is no class $1 on the class path")
        .strip()
        .lines()
        .findFirst()
        .orElse("")
        .replace(
            "Unable to parse left part of expression",
            "the pattern's class has no such attribute, or this is not valid")
        .replace("interface " + javaPackage + ".", "")
        .replaceAll("\\bRules[0-9a-fA-F]{32}\\S*", "of this rule");
  }
}
