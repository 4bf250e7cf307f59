package dev.tenet.internal.engine.javatypes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.engine.value.Refusal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The Java classes of one schema, as this process has them. It is thread-safe. */
public final class JavaTypes {
  private static final String ADVICE = "; load the schema with the present classes, and apply it";

  private final SchemaModel schema;
  private final Mapping mapping;
  private final Map<Class<?>, BoundClass> byJava = new LinkedHashMap<>();
  private final @Nullable BoundClass[] byIndex;

  /** Refuses if a class is missing, or no longer has the shape that the schema has for it. */
  public JavaTypes(SchemaModel schema, ClassLoader loader) {
    this.schema = schema;
    Map<ClassDef, Class<?>> classes = new LinkedHashMap<>();
    schema.classes().stream()
        .filter(schema::isJava)
        .forEach(type -> classes.put(type, load(type, loader)));
    mapping = new Mapping(schema.zone(), Set.copyOf(classes.values()));
    classes.values().forEach(this::map);
    byIndex = new BoundClass[schema.classes().size()];
    mapping.classes().forEach(this::bind);
    mapping.enums().forEach(this::checkEnum);
    mapping.structs().forEach(this::checkStruct);
  }

  private Class<?> load(ClassDef type, ClassLoader loader) {
    String name = requireNonNull(schema.javaNames().get(type.name()));
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      throw Refusal.of(
          "schema",
          "the Java class " + name + " is not on the class path; add it, as with --classpath");
    }
  }

  private void map(Class<?> type) {
    if (mapping.isValue(type)) {
      mapping.addValue(type);
      return;
    }
    for (Mapping.Complaint complaint : mapping.add(type)) {
      throw Refusal.of("schema", complaint.message() + "; " + complaint.advice());
    }
  }

  private void bind(JavaClass java) {
    ClassDef type = schema.classNamed(java.name());
    if (type == null || !schema.isJava(type)) {
      throw changed(java.type(), "the schema does not have it");
    }
    List<BoundClass.Slot> slots = new ArrayList<>();
    for (JavaField field : java.fields()) {
      if (!(type.member(field.name()) instanceof Property property)
          || !property.field().type().toString().equals(field.codec().type())) {
        throw changed(java.type(), "its field '" + field.name() + "' is new or has another type");
      }
      slots.add(new BoundClass.Slot(field, property.field()));
    }
    BoundClass bound = new BoundClass(java, type, List.copyOf(slots));
    byJava.put(java.type(), bound);
    byIndex[type.index()] = bound;
  }

  private void checkEnum(Class<?> type) {
    List<String> constants =
        Stream.of(type.getEnumConstants()).map(each -> ((Enum<?>) each).name()).toList();
    if (!(schema.types().get(requireNonNull(mapping.ofValue(type)).type())
            instanceof EnumType stored
        && stored.values().equals(constants))) {
      throw changed(type, "its constants are now " + constants);
    }
  }

  private void checkStruct(JavaClass record) {
    List<String> parts =
        record.fields().stream().map(part -> part.name() + part.codec().type()).toList();
    if (!(schema.types().get(record.name()) instanceof StructType stored
        && IntStream.range(0, stored.names().size())
            .mapToObj(i -> stored.names().get(i) + stored.types().get(i))
            .toList()
            .equals(parts))) {
      throw changed(record.type(), "its components differ");
    }
  }

  private static Refusal changed(Class<?> type, String how) {
    return Refusal.of(
        "schema", type.getName() + " has changed since the schema was stored: " + how + ADVICE);
  }

  public Collection<BoundClass> all() {
    return byJava.values();
  }

  /** Null for a class of YAML. */
  public @Nullable BoundClass of(ClassDef type) {
    return byIndex[type.index()];
  }

  public @Nullable BoundClass find(Object instance) {
    return byJava.get(
        instance instanceof Enum<?> constant ? constant.getDeclaringClass() : instance.getClass());
  }

  /** Throws {@link IllegalArgumentException} if its class is not one of the schema's. */
  public BoundClass require(Object instance) {
    BoundClass bound = find(instance);
    if (bound == null) {
      throw new IllegalArgumentException(
          instance.getClass().getName() + " is not a class of the schema; list it under 'java'");
    }
    return bound;
  }

  /** For a type whose values are stored inside objects, such as an enum, a struct or a date. */
  public @Nullable Codec ofValue(Class<?> type) {
    return mapping.ofValue(type);
  }
}
