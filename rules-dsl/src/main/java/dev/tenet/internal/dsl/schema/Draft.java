package dev.tenet.internal.dsl.schema;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.syntax.Names;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.ExpressionChecker;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.StatementChecker;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schema while it is being checked: the model so far, and what the stages share. */
final class Draft {
  static final Set<Effects.Kind> ONLY_READS = Set.of(Effects.Kind.WRITES);
  static final Set<Effects.Kind> NO_WRITES_OR_OLD = Set.of(Effects.Kind.WRITES, Effects.Kind.OLD);
  static final Set<Effects.Kind> NO_EFFECTS = Set.of(Effects.Kind.values());

  /** Keys that do not change what a declaration means. */
  private static final Set<String> NOTES = Set.of("description", "renamedFrom");

  /** Keys whose value may stand for the whole declaration. */
  private static final Set<String> SHORT_FORMS = Set.of("type", "value", "check");

  final SchemaModel schema;
  final Problems problems;
  final ExpressionChecker expressions;
  final StatementChecker statements;
  final TypeReader types;
  private final Map<Member, Section> sections = new LinkedHashMap<>();
  private final List<Runnable> effectChecks = new ArrayList<>();

  Draft(SchemaModel schema, Problems problems) {
    this.schema = schema;
    this.problems = problems;
    expressions = new ExpressionChecker(schema, problems);
    statements = new StatementChecker(expressions);
    types = new TypeReader(schema, problems);
  }

  void add(Member member, Section section) {
    sections.put(member, section);
  }

  /** The members of one kind with their YAML, in the order of declaration. */
  <M extends Member> Map<M, Section> members(Class<M> kind) {
    Map<M, Section> found = new LinkedHashMap<>();
    sections.forEach(
        (member, section) -> {
          if (kind.isInstance(member)) {
            found.put(kind.cast(member), section);
          }
        });
    return found;
  }

  /** Checks that a declared name can be written in code. */
  boolean isName(Yaml.Scalar key, String what) {
    boolean reserved = Names.isReserved(key.text());
    if (reserved || !Names.isWord(key.text())) {
      problems.add(
          key.span(),
          "'" + key.text() + "' cannot name " + what,
          reserved
              ? "it is a reserved word"
              : key.text().contains(":")
                  ? "put a space after the colon"
                  : "use letters, digits and '_', and start with a letter");
      return false;
    }
    return true;
  }

  /** Keeps the declaration's text, for comparing schemas. */
  void record(String kindAndName, Yaml node) {
    schema.declarations().put(kindAndName, canonical(shortened(node), ""));
  }

  /** The short form of a declaration, if its long form says no more. */
  private static Yaml shortened(Yaml node) {
    if (node instanceof Yaml.Mapping mapping) {
      var entries =
          mapping.entries().values().stream()
              .filter(entry -> !NOTES.contains(entry.name()))
              .toList();
      if (entries.size() == 1 && SHORT_FORMS.contains(entries.get(0).name())) {
        return entries.get(0).value();
      }
    }
    return node;
  }

  /** Leaves out the layout, but not under the keys where order, names or line breaks matter. */
  private static String canonical(Yaml node, String key) {
    boolean exact = Set.of("params", "default", "message").contains(key);
    if (node instanceof Yaml.Mapping mapping) {
      Stream<String> entries =
          mapping.entries().values().stream()
              .filter(entry -> exact || !NOTES.contains(entry.name()))
              .map(
                  entry ->
                      entry.name() + ": " + canonical(entry.value(), exact ? key : entry.name()));
      return (key.equals("params") ? entries : entries.sorted()).collect(joining(", ", "{", "}"));
    }
    if (node instanceof Yaml.Sequence list) {
      return list.items().stream()
          .map(item -> canonical(item, key))
          .collect(joining(", ", "[", "]"));
    }
    String text = node.span().text();
    if (exact) {
      return node instanceof Yaml.Scalar scalar && scalar.isNull()
          ? "null"
          : '"' + text.replace("\"", "\"\"") + '"';
    }
    return text.contains("//") ? text.strip() : node.span().flatText();
  }

  /** The place of a text that must be there, or null after an error. */
  @Nullable Span required(Section section, String key, Member member) {
    if (!section.has(key)) {
      problems.add(member.span(), member + " needs '" + key + "'");
    }
    return code(section, key);
  }

  @Nullable Span code(Section section, String key) {
    Yaml.Scalar scalar = section.scalar(key);
    return scalar == null ? null : scalar.span();
  }

  /** The statements under a key, or null if it is absent. */
  @Nullable List<Stmt> block(Section section, String key, Scope scope) {
    Span text = code(section, key);
    return text == null ? null : statements.check(text, scope.nested());
  }

  /** Notes that {@code place} may not have some effects, and gives the expression back. */
  Expr restrict(Expr expr, Set<Effects.Kind> forbidden, String place) {
    effectChecks.add(() -> Effects.forbid(Effects.of(expr), forbidden, place, problems));
    return expr;
  }

  void restrict(List<Stmt> block, Set<Effects.Kind> forbidden, String place) {
    effectChecks.add(() -> Effects.forbid(Effects.of(block), forbidden, place, problems));
  }

  void reportEffects() {
    effectChecks.forEach(Runnable::run);
  }
}
