package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import java.util.List;

/** Writes the interface of one class. */
final class InterfaceWriter {
  private final ClassDef type;
  private final JavaNaming naming;
  private final JavaFile out;
  private final String name;

  InterfaceWriter(ClassDef type, JavaNaming naming, JavaFile out) {
    this.type = type;
    this.naming = naming;
    this.out = out;
    this.name = naming.type(type);
  }

  /** Those ancestors that no other one extends. */
  static List<ClassDef> parents(ClassDef type) {
    List<ClassDef> ancestors = type.ancestors().subList(1, type.ancestors().size());
    return ancestors.stream()
        .filter(
            parent -> ancestors.stream().noneMatch(other -> other != parent && other.isA(parent)))
        .toList();
  }

  void write() {
    write(() -> {});
  }

  /** Lets {@code more} add members at the end. */
  void write(Runnable more) {
    List<ClassDef> parents = parents(type);
    out.add(
        "/** An object of the class {@code %s}, valid within its transaction. */\npublic interface %s extends %s {",
        type,
        name,
        parents.isEmpty()
            ? out.use("dev.tenet.TypedEntity")
            : parents.stream().map(naming::type).collect(joining(", ")));
    factories();
    for (Member member : type.members(Member.class)) {
      // Drools numbers properties by the interface that declares them, which two parents leave
      // open.
      if (member.owner() != type && parents.size() < 2) {
        continue;
      }
      boolean inherited = parents.stream().anyMatch(parent -> parent.member(member.name()) != null);
      String start =
          "\n  " + (inherited ? "@" + out.use("java.lang.Override") + "\n  " : "") + "default ";
      if (member instanceof Property property) {
        accessors(property, start);
      } else if (member instanceof Routine method) {
        call(start, naming.method(method), "call", method, method.parameters(), method.returns());
      } else if (member instanceof Reaction trigger && trigger.isTrigger()) {
        call(
            start,
            naming.activator(trigger),
            "activate",
            trigger,
            trigger.parameters(),
            Scalar.ACTIVATION);
      } else if (member instanceof Reaction task && task.isTask()) {
        call(
            start,
            naming.taskMethod("start", task),
            "start",
            task,
            task.parameters(),
            Scalar.NOTHING);
        call(start, naming.taskMethod("cancel", task), "cancel", task, List.of(), Scalar.NOTHING);
      }
    }
    more.run();
    out.add("}\n");
  }

  private void factories() {
    out.add(
        """

          /** The typed view of an entity. */
          static %1$s of(${dev.tenet.Entity} entity) {
            return %2$s.object(entity, %1$s.class);
          }

          /** All its objects, oldest first. */
          static ${java.util.List}<%1$s> all(${dev.tenet.Transaction} tx) {
            return %2$s.list(tx.all("%3$s"), entity -> %2$s.object(entity, %1$s.class));
          }
        """,
        name, naming.support(), type);
    if (!type.isAbstract()) {
      out.add(
          """

            /** Creates an object from attribute values. */
            static %s create(${dev.tenet.Transaction} tx, ${java.util.Map}<${java.lang.String}, ?> values) {
              return of(tx.create("%s", values));
            }
          """,
          name, type);
    }
    Key key = type.key();
    if (key != null) {
      List<String> names = out.variables(key.fields().stream().map(Field::name).toList());
      out.add(
          """

            /** Finds an object by its key. */
            static ${java.util.Optional}<%1$s> find(${dev.tenet.Transaction} tx, %2$s) {
              return tx.find("%3$s", %4$s).map(entity -> of(entity));
            }
          """,
          name,
          out.parameters(names, key.fields().stream().map(Field::type).toList()),
          type,
          String.join(", ", names));
    }
  }

  private void accessors(Property property, String start) {
    Type value = property.field().type();
    String stem = naming.stem(property);
    boolean required = property instanceof Attribute attribute && out.isAlwaysSet(type, attribute);
    String javaType = required ? out.type(value) : out.nullable(value);
    String read = out.read(value, "entity().get(\"" + property.name() + "\")");
    if (property instanceof Attribute && value.isCollection()) {
      read = "%s.writing(%s, entity(), \"%s\")".formatted(naming.support(), read, property.name());
    }
    out.add("%s%s get%s() {\n    return %s;\n  }\n", start, javaType, stem, read);
    if (value == Scalar.BOOL) {
      out.add("%s%s is%s() {\n    return get%3$s();\n  }\n", start, javaType, stem);
    }
    if (property instanceof Attribute) {
      writer(start, "set" + stem, out.nullable(value), "set", property);
      if (value.isNumber()) {
        writer(start, "set" + stem, value == Scalar.DOUBLE ? "double" : "long", "set", property);
      }
      if (value instanceof MapType map) {
        out.add(
            "%svoid putIn%s(%s) {\n    entity().put(\"%s\", key, value);\n  }\n",
            start, stem, out.parameters(MapType.PARTS, map.entry().types()), property.name());
        writer(start, "removeFrom" + stem, out.type(map.key()), "remove", property);
      }
      if (value.isCollection()) {
        writer(start, "addTo" + stem, out.type(value.elementOrSelf()), "add", property);
        writer(start, "removeFrom" + stem, out.type(value.elementOrSelf()), "remove", property);
      }
    }
  }

  private void writer(
      String start, String method, String parameterType, String verb, Property property) {
    out.add(
        "%svoid %s(%s value) {\n    entity().%s(\"%s\", value);\n  }\n",
        start, method, parameterType, verb, property.name());
  }

  private void call(
      String start,
      String method,
      String verb,
      Member member,
      List<Variable> parameters,
      Type returns) {
    List<String> names = out.variables(parameters.stream().map(Variable::name).toList());
    String call =
        "entity().%s(\"%s\"%s)"
            .formatted(
                verb,
                member.name(),
                names.stream().map(parameter -> ", " + parameter).collect(joining()));
    boolean activates = member instanceof Reaction;
    out.add(
        "%s%s %s(%s) {\n    %s;\n  }\n",
        start,
        returns == Scalar.NOTHING ? "void" : activates ? out.type(returns) : out.nullable(returns),
        method,
        out.parameters(names, parameters.stream().map(Variable::type).toList()),
        returns == Scalar.NOTHING
            ? call
            : "return " + (activates ? call : out.read(returns, call)));
  }
}
