package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Expr;
import dev.tenet.internal.dsl.model.Migrate;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.EarlierTypes;
import dev.tenet.internal.dsl.typing.Effects;
import dev.tenet.internal.dsl.typing.ExpressionChecker;
import dev.tenet.internal.dsl.typing.Scope;
import dev.tenet.internal.dsl.typing.StatementChecker;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a {@code migrate} against the schema that it starts from. Errors throw {@link
 * ProblemException}.
 */
public final class MigrateChecker {
  static final List<String> KEYS = List.of("set", "rename", "drop", "do");

  private final SchemaModel from;
  private final SchemaModel to;
  private final Function<ClassDef, @Nullable ClassDef> successor;
  private final Problems problems = new Problems();
  private final ExpressionChecker expressions;

  /** Takes what each earlier class has become. */
  public MigrateChecker(
      SchemaModel from, SchemaModel to, Function<ClassDef, @Nullable ClassDef> successor) {
    this.from = from;
    this.to = to;
    this.successor = successor;
    expressions = new ExpressionChecker(to, problems);
  }

  public Migrate check(Yaml migrate) {
    Section section = Section.of(migrate, "'migrate'", KEYS, problems);
    Map<String, Map<String, String>> renames = new LinkedHashMap<>();
    section.entries("rename").forEach(entry -> rename(entry, renames));
    EarlierTypes earlier = new EarlierTypes(from, to, successor, renames.keySet());
    List<Migrate.Setting> settings = new ArrayList<>();
    Collection<Yaml.Entry> entries = section.entries("set");
    entries.forEach(entry -> set(entry, entries, earlier, settings));
    Set<String> drops = new LinkedHashSet<>();
    section.scalars("drop").forEach(name -> drops.add(drop(name)));
    Yaml.Scalar code = section.scalar("do");
    List<Stmt> block =
        code == null
            ? List.of()
            : new StatementChecker(expressions)
                .check(code.span(), Scope.of(new Variable("self", to.root())).nested());
    Effects.forbid(Effects.of(block), Set.of(Effects.Kind.OLD), "'do'", problems);
    problems.throwIfAny();
    return new Migrate(settings, renames, drops, block);
  }

  private void rename(Yaml.Entry entry, Map<String, Map<String, String>> renames) {
    String[] name = entry.name().split("\\.", 2);
    if (name.length < 2 || !(from.types().get(name[0]) instanceof EnumType old)) {
      problems.add(
          entry.key().span(),
          "'rename' takes values of the earlier schema's enums, and '"
              + entry.name()
              + "' is not one",
          from.types().containsKey(name[0]) && !(from.types().get(name[0]) instanceof EnumType)
              ? "a class, attribute, rule or part of a struct takes 'renamedFrom'"
              : "write 'Status.open: active'");
    } else if (!old.values().contains(name[1])) {
      problems.add(
          entry.key().span(),
          "the earlier " + old + " has no value '" + name[1] + "'",
          Suggestions.hint(name[1], old.values()));
    } else if (!(entry.value() instanceof Yaml.Scalar value)) {
      problems.add(
          entry.value().span(), "an enum value is text, but this is " + entry.value().kind());
    } else {
      // An enum has no renamedFrom, so one that is gone may have become any other.
      List<String> known =
          to.types().get(old.name()) instanceof EnumType same
              ? same.values()
              : to.types().values().stream()
                  .flatMap(
                      type ->
                          type instanceof EnumType other ? other.values().stream() : Stream.empty())
                  .toList();
      if (!known.contains(value.text())) {
        problems.add(
            value.span(),
            old + " has no value '" + value.text() + "' in this version",
            Suggestions.hint(value.text(), known));
      }
      renames
          .computeIfAbsent(old.name(), unused -> new LinkedHashMap<>())
          .put(name[1], value.text());
    }
  }

  private void set(
      Yaml.Entry entry,
      Collection<Yaml.Entry> all,
      EarlierTypes earlier,
      List<Migrate.Setting> settings) {
    Attribute attribute = attribute(entry);
    if (attribute == null) {
      return;
    }
    ClassDef named =
        requireNonNull(to.classNamed(entry.name().substring(0, entry.name().indexOf('.'))));
    if (!(entry.value() instanceof Yaml.Scalar text)) {
      problems.add(
          entry.value().span(),
          "a value in 'set' is an expression, but this is " + entry.value().kind(),
          "put the expression in double quotes");
      return;
    }
    if (named.descendants().stream().allMatch(type -> predecessor(type) == null)) {
      problems.add(
          entry.key().span(),
          named + " is new, so it has no objects to set",
          "create them in another entry, or in 'do'");
    }
    ClassDef usual = predecessor(named);
    for (ClassDef type : named.descendants()) {
      ClassDef old = predecessor(type);
      if (old != null
          && !(type.isAbstract() && !old.equals(usual))
          && !isOverridden(type, named, attribute, all)) {
        List<Variable> inputs =
            List.of(
                new Variable("self", named),
                new Variable("before", earlier.of(usual != null && old.isA(usual) ? usual : old)),
                earlier.state());
        Expr value =
            earlier.check(
                text.span(),
                Scope.of(inputs.get(0)).with(List.of(inputs.get(1))),
                attribute.field(),
                problems);
        Effects.forbid(Effects.of(value), Set.of(Effects.Kind.OLD), "'set'", problems);
        settings.add(
            new Migrate.Setting(
                entry.name(),
                type,
                attribute.field(),
                inputs,
                value,
                reads(value, inputs.get(1)),
                text.span()));
      }
    }
  }

  /** Whether an entry for a class that is nearer to {@code type} sets the attribute. */
  private static boolean isOverridden(
      ClassDef type, ClassDef named, Attribute attribute, Collection<Yaml.Entry> all) {
    return type.ancestors().subList(0, type.ancestors().indexOf(named)).stream()
        .anyMatch(
            nearer ->
                all.stream()
                    .anyMatch(entry -> entry.name().equals(nearer.qualify(attribute.name()))));
  }

  private static List<String> reads(Expr value, Variable before) {
    return Trees.flatten(value).stream()
        .flatMap(
            part ->
                part instanceof Expr.Apply read
                        && read.op() == Op.EARLIER
                        && read.argument(0).equals(new Expr.Local(before))
                    ? Stream.of(String.valueOf(((Expr.Constant) read.argument(1)).value()))
                    : Stream.empty())
        .distinct()
        .toList();
  }

  private @Nullable Attribute attribute(Yaml.Entry entry) {
    String[] name = entry.name().split("\\.", 2);
    ClassDef type = to.classNamed(name[0]);
    if (name.length < 2) {
      problems.add(
          entry.key().span(),
          "'set' takes attributes, and '" + entry.name() + "' is not one",
          "write 'Class.attribute: expression'");
    } else if (type == null) {
      problems.add(
          entry.key().span(),
          "there is no class '" + name[0] + "'",
          Suggestions.hint(name[0], to.classNames()));
    } else if (type.member(name[1]) instanceof Attribute attribute) {
      return attribute;
    } else if (type.member(name[1]) instanceof Derived) {
      problems.add(entry.key().span(), entry.name() + " is derived, so it cannot be set");
    } else {
      problems.add(
          entry.key().span(),
          type + " has no attribute '" + name[1] + "'",
          Suggestions.hint(name[1], type.memberNames(Attribute.class)));
    }
    return null;
  }

  private @Nullable ClassDef predecessor(ClassDef type) {
    return from.classes().stream()
        .filter(old -> type.equals(successor.apply(old)))
        .findFirst()
        .orElse(null);
  }

  private String drop(Yaml.Scalar name) {
    List<String> known = new ArrayList<>(from.classNames());
    for (ClassDef type : from.classes()) {
      Stream.concat(
              type.memberNames(Property.class).stream(), type.memberNames(Reaction.class).stream())
          .map(type::qualify)
          .forEach(known::add);
    }
    from.types()
        .forEach(
            (typeName, type) ->
                (type instanceof EnumType choices
                        ? choices.values()
                        : type instanceof StructType struct ? struct.names() : List.<String>of())
                    .forEach(part -> known.add(typeName + "." + part)));
    if (!known.contains(name.text())) {
      problems.add(
          name.span(),
          "the earlier schema has nothing named '" + name.text() + "' to drop",
          Objects.requireNonNullElse(
              Suggestions.hint(name.text(), known),
              "write Class, Class.member, Enum.value or Struct.part"));
    }
    return name.text();
  }
}
