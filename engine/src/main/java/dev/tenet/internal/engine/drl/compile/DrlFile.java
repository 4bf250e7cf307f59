package dev.tenet.internal.engine.drl.compile;

import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AbstractClassTypeDeclarationDescr;
import org.drools.drl.ast.descr.AccumulateDescr;
import org.drools.drl.ast.descr.BaseDescr;
import org.drools.drl.ast.descr.CollectDescr;
import org.drools.drl.ast.descr.ConditionalElementDescr;
import org.drools.drl.ast.descr.PackageDescr;
import org.drools.drl.ast.descr.PatternDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.jspecify.annotations.Nullable;

/**
 * One parsed DRL file.
 *
 * @param code its text with comments and the insides of strings blanked, for searching
 */
record DrlFile(SourceFile source, PackageDescr syntax, String code) {
  static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\w$]*");

  private static final String THEN = "(?<![\\w$.])then\\b";

  /** The text with its comments and the insides of its strings turned into spaces. */
  static String blanked(String text) {
    char[] code = text.toCharArray();
    for (int at = 0; at < code.length; at++) {
      char c = code[at];
      boolean quoted = c == '"' || c == '\'';
      String closer =
          quoted
              ? String.valueOf(c)
              : text.startsWith("//", at) ? "\n" : text.startsWith("/*", at) ? "*/" : null;
      if (closer != null) {
        int end = at + (quoted ? 1 : 2);
        while (end < code.length && !text.startsWith(closer, end)) {
          end += quoted && code[end] == '\\' ? 2 : 1;
        }
        int after = Math.min(code.length, end + closer.length());
        Arrays.fill(code, quoted ? at + 1 : at, quoted ? Math.min(end, code.length) : after, ' ');
        at = after - 1;
      }
    }
    return new String(code);
  }

  /** The patterns and other elements of a rule's conditions, at any depth. */
  static List<BaseDescr> parts(RuleDescr rule) {
    List<BaseDescr> parts =
        new ArrayList<>(rule.getLhs() == null ? List.of() : rule.getLhs().getDescrs());
    for (int i = 0; i < parts.size(); i++) {
      BaseDescr inner =
          parts.get(i) instanceof PatternDescr pattern ? pattern.getSource() : parts.get(i);
      if (inner instanceof AccumulateDescr accumulate) {
        parts.add(accumulate.getInput());
      } else if (inner instanceof CollectDescr collect) {
        parts.add(collect.getInputPattern());
      } else if (inner instanceof ConditionalElementDescr group) {
        parts.addAll(group.getDescrs());
      }
    }
    return parts;
  }

  static Stream<PatternDescr> patterns(RuleDescr rule) {
    return parts(rule).stream()
        .filter(PatternDescr.class::isInstance)
        .map(PatternDescr.class::cast);
  }

  /** The names of the queries of some files. */
  static Set<String> queries(List<DrlFile> files) {
    return files.stream()
        .flatMap(file -> file.syntax().getRules().stream())
        .filter(RuleDescr::isQuery)
        .map(RuleDescr::getName)
        .collect(Collectors.toSet());
  }

  /** Its {@code declare} blocks of types and enums. */
  List<AbstractClassTypeDeclarationDescr> declarations() {
    return syntax.getClassAndEnumDeclarationDescrs();
  }

  Span name(AbstractClassTypeDeclarationDescr type) {
    return Objects.requireNonNullElse(find(word(type.getTypeName()), span(type)), span(type));
  }

  /** Where a pattern names its class. */
  Span name(PatternDescr pattern) {
    return Objects.requireNonNullElse(
        find(word(pattern.getObjectType()), span(pattern)), span(pattern));
  }

  Span whole() {
    return source.span(0, code.length());
  }

  /** The names in its code. */
  Set<String> words() {
    return NAME.matcher(code)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  Span name(RuleDescr rule) {
    Span whole = span(rule);
    int at = source.text().indexOf(rule.getName(), whole.start() + "rule".length());
    return at < 0 || at > whole.end() ? whole : source.span(at, at + rule.getName().length());
  }

  Span span(BaseDescr part) {
    int start = Math.max(0, Math.min(part.getStartCharacter(), code.length()));
    return source.span(start, Math.max(start, Math.min(part.getEndCharacter(), code.length())));
  }

  Span conditions(RuleDescr rule) {
    Span whole = span(rule);
    Span then = find(THEN, whole);
    int end = then == null ? consequence(rule).start() : then.start();
    Span when = find("(?<![\\w$.])when\\b", source.span(whole.start(), end));
    return source.span(when == null ? end : when.end(), end);
  }

  /** The text between {@code then} and {@code end}. */
  Span consequence(RuleDescr rule) {
    Span whole = span(rule);
    Span then = find(THEN, whole);
    int end = Math.max(whole.start(), code.lastIndexOf("end", whole.end()));
    return source.span(then == null ? end : Math.min(then.end(), end), end);
  }

  /** The first place in a part of the file where code matches a pattern. */
  @Nullable Span find(String pattern, Span within) {
    return findAll(pattern, within).stream().findFirst().orElse(null);
  }

  List<Span> findAll(String pattern, Span within) {
    return Pattern.compile(pattern)
        .matcher(code)
        .useTransparentBounds(true)
        .region(within.start(), Math.max(within.start(), within.end()))
        .results()
        .map(found -> source.span(found.start(), found.end()))
        .toList();
  }

  /** A pattern for a whole name. */
  static String word(String name) {
    return "(?<![\\w$])" + Pattern.quote(name) + "(?![\\w$])";
  }
}
