package dev.tenet.internal.engine.api.schema;

import dev.tenet.ClassInfo;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Suggestions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes classes. */
public final class Classes {
  private Classes() {}

  public static ClassInfo describe(SchemaModel schema, String name) {
    ClassDef type = schema.classNamed(name);
    if (type == null) {
      throw new IllegalArgumentException(
          "there is no class '" + name + "'" + Suggestions.tail(name, schema.classNames()));
    }
    Key key = type.key();
    return new ClassInfo(
        type.name(),
        parents(type),
        type.isAbstract(),
        type.isTransient(),
        key == null ? List.of() : key.fields().stream().map(Field::name).toList(),
        type.members(Attribute.class).stream()
            .map(attribute -> attribute(attribute, type))
            .toList(),
        type.members(Derived.class).stream()
            .map(
                d -> new ClassInfo.Derived(d.name(), d.owner().name(), d.field().type().toString()))
            .toList(),
        type.members(Routine.class).stream()
            .map(method -> signature(method, method.parameters(), method.returns()))
            .toList(),
        type.members(Reaction.class).stream()
            .filter(Reaction::isTrigger)
            .map(trigger -> signature(trigger, trigger.parameters(), Scalar.NOTHING))
            .toList());
  }

  static Map<String, ClassInfo.Signature> tasks(SchemaModel schema) {
    Map<String, ClassInfo.Signature> tasks = new LinkedHashMap<>();
    schema
        .tasks()
        .forEach(
            task ->
                tasks.put(
                    task.fullName(), signature(task, task.parameters(), task.task().returns())));
    return Collections.unmodifiableMap(tasks);
  }

  private static List<String> parents(ClassDef type) {
    List<ClassDef> above = type.ancestors().subList(1, type.ancestors().size());
    return above.stream()
        .filter(parent -> above.stream().noneMatch(other -> other != parent && other.isA(parent)))
        .map(ClassDef::name)
        .toList();
  }

  private static ClassInfo.Attribute attribute(Attribute attribute, ClassDef type) {
    Field field = attribute.field();
    List<Key> keys =
        type.ancestors().stream()
            .map(ClassDef::ownKey)
            .filter(Objects::nonNull)
            .filter(key -> key.fields().contains(field))
            .toList();
    Field inverse = field.inverse();
    return new ClassInfo.Attribute(
        field.name(),
        attribute.owner().name(),
        field.type().toString(),
        attribute.options().required() != null || !keys.isEmpty(),
        attribute.options().unique() != null
            || keys.stream().anyMatch(key -> key.fields().size() == 1),
        inverse == null ? null : inverse.name(),
        field.type().elementOrSelf() instanceof EnumType choices
            ? List.copyOf(choices.values())
            : List.of());
  }

  private static ClassInfo.Signature signature(
      Member member, List<Variable> parameters, Type returns) {
    Map<String, String> types = new LinkedHashMap<>();
    parameters.forEach(parameter -> types.put(parameter.name(), parameter.type().toString()));
    return new ClassInfo.Signature(
        member.name(),
        member.owner().isRoot() ? "" : member.owner().name(),
        Collections.unmodifiableMap(types),
        returns == Scalar.NOTHING ? null : returns.toString());
  }
}
