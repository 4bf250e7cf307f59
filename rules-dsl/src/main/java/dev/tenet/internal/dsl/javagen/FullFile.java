package dev.tenet.internal.dsl.javagen;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.CollectionType;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A source file of the full style. A value has two forms there: one for use within its transaction,
 * and a detached one, in which each object is a {@code Ref}.
 */
final class FullFile extends JavaFile {
  final FullNaming names;
  final String support;

  FullFile(SchemaModel schema, FullNaming names) {
    super(schema, names.plain, new HashSet<>(names.topLevel()));
    this.names = names;
    this.support = names.plain.support();
  }

  @Override
  String type(Type type) {
    return type instanceof EnumType || type instanceof StructType
        ? names.type(type)
        : type == Scalar.OBJECT ? use("dev.tenet.Entity") : super.type(type);
  }

  @Override
  boolean isAlwaysSet(ClassDef type, Attribute attribute) {
    return super.isAlwaysSet(type, attribute)
        || type.ancestors().stream()
            .map(ClassDef::ownKey)
            .anyMatch(key -> key != null && key.fields().contains(attribute.field()));
  }

  @Override
  List<String> variables(List<String> wanted) {
    return names.components(wanted, Set.of("tx", "entity"));
  }

  @Override
  String read(Type type, String value, int depth) {
    return type instanceof EnumType
        ? converted(type(type), value)
        : type instanceof StructType
            ? support + "." + reader(type) + "(" + value + ")"
            : super.read(type, value, depth);
  }

  @Override
  boolean isPlain(Type type) {
    return type instanceof Scalar;
  }

  /** The method of the support class that reads a struct. */
  String reader(Type struct) {
    return "read" + names.type(struct);
  }

  /** The one that reads its detached form. */
  String detacher(Type struct) {
    return struct.holdsObjects() ? "detach" + names.type(struct) : reader(struct);
  }

  String detachedType(Type type) {
    if (!type.holdsObjects()) {
      return type(type);
    } else if (type instanceof CollectionType collection) {
      return use(collection.set() ? "java.util.Set" : "java.util.List")
          + "<"
          + detachedType(collection.element())
          + ">";
    } else if (type instanceof MapType map) {
      return use("java.util.Map")
          + "<"
          + detachedType(map.key())
          + ", "
          + detachedType(map.value())
          + ">";
    } else if (type instanceof StructType) {
      return type(type) + "." + names.nested("Snapshot");
    }
    return type instanceof ClassDef
        ? use("dev.tenet.Ref") + "<" + type(type) + ">"
        : use("dev.tenet.ObjectRef");
  }

  String nullableDetached(Type type) {
    return nullable(type, detachedType(type));
  }

  /** An expression that copies an untyped value into its detached form. */
  String detach(Type type, String value) {
    return detach(type, value, 0);
  }

  private String detach(Type type, String value, int depth) {
    String item = "$each" + (depth == 0 ? "" : depth);
    if (type instanceof CollectionType collection) {
      return "%s.%s(%s, %s -> %s)"
          .formatted(
              support,
              collection.set() ? "copySet" : "copyList",
              value,
              item,
              detach(collection.element(), item, depth + 1));
    } else if (type instanceof MapType map) {
      return "%1$s.copyMap(%2$s, %3$s -> %4$s, %3$s -> %5$s)"
          .formatted(
              support,
              value,
              item,
              detach(map.key(), item, depth + 1),
              detach(map.value(), item, depth + 1));
    } else if (type instanceof StructType) {
      return support + "." + detacher(type) + "(" + value + ")";
    }
    return type instanceof ClassDef
        ? "%s.<%s>ref(%s)".formatted(support, type(type), value)
        : converted(detachedType(type), value);
  }

  private String converted(String javaType, String value) {
    return "%s.value(%s, %s.class)".formatted(support, value, javaType);
  }

  /** One item on each line, so that a long list of components or arguments can be read. */
  static String lines(int indent, Stream<String> items) {
    return items.map(item -> "\n" + " ".repeat(indent) + item).collect(joining(","));
  }
}
