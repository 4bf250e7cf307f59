package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Check;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Literals;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and checks one entry of {@code design}. */
final class DesignEntryReader {
  private static final List<String> SOURCES = List.of("generate", "retrieve", "calculate", "ask");
  private static final List<String> KEYS =
      List.of("generate", "retrieve", "calculate", "ask", "increase", "decrease", "conditions");
  private static final Pattern MOVE = Pattern.compile("\\s*(increase|decrease)(?:\\s+(\\S+))?\\s*");
  private static final Pattern PATH = Pattern.compile("(?U)\\w[\\w.]*");
  private static final Pattern COMPREHENSION = Pattern.compile("\\sfor\\s+\\S+\\s+in\\s");

  private final Draft draft;
  private final ClassDef owner;
  private final Field field;
  private final Span span;
  private final Section section;
  private final Map<String, Variable> entries;
  private final Variable self;
  private final Scope scope;

  DesignEntryReader(
      Draft draft, ClassDef owner, Field field, Yaml.Entry entry, Map<String, Variable> entries) {
    this.draft = draft;
    this.owner = owner;
    this.field = field;
    this.span = entry.key().span();
    this.section = Section.of(entry.value(), "a design entry", KEYS, draft.problems);
    this.entries = entries;
    this.self = new Variable("self", owner);
    this.scope = Scope.of(self).with(List.copyOf(entries.values()));
  }

  DesignEntry read() {
    Variable value = new Variable("value", field.type());
    Yaml node = section.get("conditions");
    List<Yaml> conditions =
        node instanceof Yaml.Sequence list ? list.items() : Stream.ofNullable(node).toList();
    return new DesignEntry(
        owner,
        field,
        span,
        self,
        requireNonNull(entries.get(field.name())),
        value,
        source(),
        conditions.stream().map(each -> condition(each, scope.with(List.of(value)))).toList());
  }

  private DesignEntry.Source source() {
    List<String> given = SOURCES.stream().filter(section::has).toList();
    if (given.size() != 1) {
      draft.problems.add(
          given.isEmpty() ? span : section.keySpan(given.get(1)),
          "the entry '"
              + field
              + "' needs one source of candidates, but has "
              + (given.isEmpty() ? "none" : String.join(" and ", given)),
          "give it one of: " + String.join(", ", SOURCES));
      return new DesignEntry.Ask("");
    }
    for (String key : List.of("increase", "decrease")) {
      if (section.has(key) && !section.has("calculate")) {
        draft.problems.add(
            section.keySpan(key),
            "'" + key + "' goes with 'calculate'",
            "other entries move through their own candidates");
      }
    }
    return switch (given.get(0)) {
      case "generate" -> grid();
      case "retrieve" -> new DesignEntry.Retrieve(list());
      case "calculate" ->
          new DesignEntry.Calculate(
              expression(section, "calculate", field.type()),
              moves(section, "increase"),
              moves(section, "decrease"));
      default -> new DesignEntry.Ask(Objects.requireNonNullElse(section.text("ask"), "").strip());
    };
  }

  private DesignEntry.Source grid() {
    Section grid =
        Section.of(
            section.get("generate"),
            "'generate'",
            List.of("from", "to", "step", "start"),
            draft.problems);
    Type type = field.type();
    Span key = section.keySpan("generate");
    if (!type.isNumber()
        && !List.<Type>of(Scalar.DURATION, Scalar.DATE, Scalar.INSTANT, Scalar.UNKNOWN)
            .contains(type)) {
      draft.problems.add(
          key,
          "'generate' steps through numbers or times, but '" + field + "' is " + type,
          "list the candidates with 'retrieve'");
      return new DesignEntry.Ask("");
    }
    for (String needed : type.isNumber() ? List.of("from", "to") : List.of("from", "to", "step")) {
      if (!grid.has(needed)) {
        draft.problems.add(key, "'generate' needs '" + needed + "'");
      }
    }
    Expr step =
        grid.has("step")
            ? expression(grid, "step", type.isNumber() ? type : Scalar.DURATION)
            : new Expr.Constant(1L, Scalar.INT);
    if (step instanceof Expr.Constant constant
        && (Duration.ZERO.equals(constant.value())
            || (constant.value() instanceof Number number && number.doubleValue() == 0))) {
      draft.problems.add(grid.keySpan("step"), "'step' cannot be zero");
    }
    return new DesignEntry.Generate(
        bound(grid, "from"), bound(grid, "to"), step, bound(grid, "start"));
  }

  /** As an expression, a bare 2026-01-31 would be a subtraction. */
  private Expr bound(Section grid, String key) {
    Object literal =
        grid.get(key) instanceof Yaml.Scalar scalar
            ? Literals.parse(scalar.text(), field.type(), draft.schema.zone())
            : null;
    return literal != null
        ? new Expr.Constant(literal, field.type())
        : expression(grid, key, field.type());
  }

  private Expr list() {
    Type type = CollectionType.listOf(field.type());
    return section.get("retrieve") instanceof Yaml.Sequence list
            && list.items().stream()
                .noneMatch(
                    item ->
                        item instanceof Yaml.Scalar scalar
                            && COMPREHENSION.matcher(scalar.text()).find())
        ? new LiteralReader(
                draft, "a YAML list holds literals; put a list expression in double quotes")
            .read(list, type)
        : expression(section, "retrieve", type);
  }

  private Expr expression(Section holder, String key, Type type) {
    Span text = draft.code(holder, key);
    return text == null
        ? Expr.Constant.NULL
        : restricted(draft.expressions.check(text, scope, type, "'" + key + "'"));
  }

  private Expr restricted(Expr expr) {
    return draft.restrict(expr, Draft.NO_WRITES_OR_OLD, "a design entry");
  }

  private DesignEntry.Condition condition(Yaml node, Scope withValue) {
    Section condition =
        Section.of(node, "check", "a condition", List.of("check", "advice"), draft.problems);
    Span text = draft.code(condition, "check");
    if (!condition.has("check")) {
      draft.problems.add(node.span(), "this condition needs 'check'");
    }
    Check check =
        text == null
            ? new Check(Expr.Constant.TRUE, "", span, Map.of())
            : draft.expressions.condition(text, withValue, "a condition");
    restricted(check.condition());
    return new DesignEntry.Condition(check, moves(condition, "advice"));
  }

  private List<DesignEntry.Move> moves(Section holder, String key) {
    List<DesignEntry.Move> moves = new ArrayList<>();
    for (Yaml.Scalar text : holder.scalars(key)) {
      Matcher move = MOVE.matcher(text.text());
      String entry =
          move.matches() ? Objects.requireNonNullElse(move.group(2), field.name()) : null;
      if (entry == null) {
        draft.problems.add(
            text.span(),
            "'" + text.text() + "' is not a move",
            "write 'increase' or 'decrease', alone or before the name of another entry");
      } else if (entry.contains(".")) {
        addRelated(
            new Span(text.snippet(), move.start(2), move.end(2)),
            move.group(1).equals("increase"),
            moves);
      } else if (!entries.containsKey(entry)) {
        draft.problems.add(
            new Span(text.snippet(), move.start(2), move.end(2)),
            "the design of " + owner + " has no entry '" + entry + "'",
            Suggestions.hint(entry, entries.keySet()));
      } else if (entry.equals(field.name()) && !key.equals("advice")) {
        draft.problems.add(
            text.span(),
            "'" + key + "' lists moves on other entries",
            "name an entry that '" + field + "' is calculated from");
      } else {
        moves.add(new DesignEntry.Move(null, entry, move.group(1).equals("increase")));
      }
    }
    return moves;
  }

  /** The other class may not have its design yet, so the planner checks the entry's name. */
  private void addRelated(Span whole, boolean increase, List<DesignEntry.Move> moves) {
    if (!PATH.matcher(whole.text()).matches() || whole.text().endsWith(".")) {
      draft.problems.add(
          whole,
          "'" + whole.text() + "' is not a path to an entry",
          "name references and then an entry, as in 'frame.fork.length'");
      return;
    }
    int dot = whole.start() + whole.text().lastIndexOf('.');
    Span pathSpan = new Span(whole.snippet(), whole.start(), dot);
    Span entrySpan = new Span(whole.snippet(), dot + 1, whole.end());
    Expr path = restricted(draft.expressions.check(pathSpan, Scope.of(self)));
    if (path.type() instanceof ClassDef) {
      moves.add(
          new DesignEntry.Move(
              new DesignEntry.Related(path, pathSpan, entrySpan), entrySpan.text(), increase));
    } else if (path.type() != Scalar.UNKNOWN) {
      draft.problems.add(
          pathSpan,
          "a move is on an entry of one object, but this is " + path.type(),
          path.type().isCollection() ? "pick one element with a derived attribute" : null);
    }
  }
}
