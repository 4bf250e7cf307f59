package dev.tenet.internal.engine.migration;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Says whether a program that was built for one schema can go on under a later one. */
public final class Additions {
  private final SchemaModel built;
  private final SchemaModel stored;
  private final List<String> breaks = new ArrayList<>();

  private Additions(SchemaModel built, SchemaModel stored) {
    this.built = built;
    this.stored = stored;
  }

  /**
   * What the stored schema does other than add, such as "removes Order.note". The bodies of rules
   * and formulas may differ, since every instance runs the stored ones.
   *
   * @param migrate that which led to the stored version, if that is the later one
   */
  public static List<String> breaks(SchemaModel built, SchemaModel stored, @Nullable Yaml migrate) {
    Additions additions = new Additions(built, stored);
    built.classes().forEach(additions::compare);
    built.types().forEach((name, type) -> additions.compare(name, type, stored.types().get(name)));
    built
        .views()
        .forEach(
            (name, view) ->
                additions.compare(
                    "the view " + name, view, stored.views().get(name), each -> each.of().name()));
    built
        .functions()
        .forEach(
            (name, function) ->
                additions.compare(
                    name, function, stored.functions().get(name), Additions::outline));
    if (migrate != null) {
      additions.noteRewritten(migrate);
    }
    if (!built.zone().equals(stored.zone())) {
      additions.breaks.add("changes the zone");
    }
    return additions.breaks.stream().distinct().toList();
  }

  private void compare(ClassDef type) {
    ClassDef later = type.isRoot() ? stored.root() : stored.classNamed(type.name());
    compare(
        type.name(),
        type,
        later,
        each -> each.key() == null ? List.of() : names(each.key().fields(), Field::name));
    if (later == null) {
      return;
    }
    if ((later.isAbstract() && !type.isAbstract())
        || !names(later.ancestors(), ClassDef::name)
            .containsAll(names(type.ancestors(), ClassDef::name))) {
      breaks.add("changes " + type);
    }
    type.members(Member.class)
        .forEach(
            member ->
                compare(
                    member.fullName(), member, later.member(member.name()), Additions::outline));
  }

  private void compare(String name, Type type, @Nullable Type later) {
    if (later == null) {
      breaks.add("removes " + name);
    } else if (type instanceof EnumType values && later instanceof EnumType others) {
      values.values().stream()
          .filter(value -> !others.values().contains(value))
          .forEach(value -> breaks.add("removes " + name + "." + value));
    } else if (type instanceof StructType parts && later instanceof StructType others) {
      parts
          .names()
          .forEach(
              part ->
                  compare(
                      name + "." + part,
                      requireNonNull(parts.part(part)),
                      others.part(part),
                      Type::toString));
    } else if (!type.getClass().equals(later.getClass())) {
      breaks.add("changes " + name);
    }
  }

  private <T> void compare(String name, T earlier, @Nullable T later, Function<T, Object> outline) {
    if (later == null) {
      breaks.add("removes " + name);
    } else if (!outline.apply(earlier).equals(outline.apply(later))) {
      breaks.add("changes " + name);
    }
  }

  /** All that a caller can count on. */
  private static Object outline(Member member) {
    List<Object> outline =
        new ArrayList<>(
            List.of(
                member instanceof Rule rule ? rule.kind() : member.getClass(),
                member.privateTo() == null));
    if (member instanceof Property property) {
      outline.add(property.field().type().toString());
    } else if (member instanceof Routine routine) {
      outline.addAll(List.of(parameters(routine.parameters()), routine.returns().toString()));
    } else if (member instanceof Reaction reaction) {
      outline.addAll(
          List.of(
              parameters(reaction.parameters()),
              reaction.isTask() ? reaction.task().returns().toString() : ""));
    }
    return outline;
  }

  private static List<String> parameters(List<Variable> parameters) {
    return names(parameters, each -> each.name() + ": " + each.type());
  }

  private static <T> List<String> names(List<T> things, Function<T, String> name) {
    return things.stream().map(name).toList();
  }

  /** Values that are computed anew or renamed may have another meaning, such as euros for cents. */
  private void noteRewritten(Yaml migrate) {
    for (String name : keys(migrate, "set")) {
      ClassDef type = built.classNamed(name.substring(0, Math.max(0, name.indexOf('.'))));
      if (type != null && type.member(name.substring(name.indexOf('.') + 1)) != null) {
        breaks.add("sets " + name + " anew");
      }
    }
    keys(migrate, "rename").forEach(name -> breaks.add("renames " + name));
  }

  private static List<String> keys(Yaml migrate, String part) {
    return migrate instanceof Yaml.Mapping parts && parts.get(part) instanceof Yaml.Mapping entries
        ? List.copyOf(entries.entries().keySet())
        : List.of();
  }
}
