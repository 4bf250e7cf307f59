package dev.tenet.internal.dsl.model;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A struct, or a record if it has no name. {@code names} and {@code types} go in step. */
public record StructType(@Nullable String name, List<String> names, List<Type> types)
    implements Type {
  public static StructType record(Map<String, Type> parts) {
    return new StructType(null, List.copyOf(parts.keySet()), List.copyOf(parts.values()));
  }

  public @Nullable Type part(String partName) {
    int index = names.indexOf(partName);
    return index < 0 ? null : types.get(index);
  }

  @Override
  public boolean holdsObjects() {
    return types.stream().anyMatch(Type::holdsObjects);
  }

  @Override
  public List<ClassDef> referencedClasses() {
    return types.stream().flatMap(type -> type.referencedClasses().stream()).distinct().toList();
  }

  @Override
  public String toString() {
    return name != null
        ? name
        : IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + ": " + types.get(i))
            .collect(joining(", ", "{", "}"));
  }
}
