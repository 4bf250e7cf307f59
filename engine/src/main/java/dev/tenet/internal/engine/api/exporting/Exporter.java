package dev.tenet.internal.engine.api.exporting;

import static java.util.Objects.requireNonNull;

import dev.tenet.ExportFormat;
import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.MapType;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Durations;
import dev.tenet.internal.engine.api.importing.cells.Naming;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.value.ValueMap;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the objects of a class. */
public final class Exporter {
  /** Reads an attribute as the application does. */
  public interface Reading {
    @Nullable Object read(Instance object, Field field);
  }

  private final SchemaModel schema;
  private final Reading reading;

  public Exporter(SchemaModel schema, Reading reading) {
    this.schema = schema;
    this.reading = reading;
  }

  public void write(ClassDef type, Collection<Instance> objects, ExportFormat format, Writer out)
      throws IOException {
    Map<ClassDef, List<Field>> fields = new LinkedHashMap<>();
    type.descendants().forEach(heir -> fields.put(heir, fieldsOf(heir)));
    boolean labelled =
        needsLabels(type) || (format == ExportFormat.CSV && mayHaveBlankRows(type, objects));
    List<String> columns =
        Stream.concat(
                labelled ? Stream.of(Naming.SELF) : Stream.empty(),
                fields.values().stream().flatMap(List::stream).map(Field::name))
            .distinct()
            .toList();
    out.write(
        switch (format) {
          case CSV -> String.join(",", columns) + "\n";
          case JSON -> "[";
          case JSONL -> "";
        });
    String gap = "\n";
    for (Instance object : objects) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      if (labelled) {
        row.put(Naming.SELF, object.toString());
      }
      for (Field field : requireNonNull(fields.get(object.type()))) {
        row.put(field.name(), plain(reading.read(object, field), field.type()));
      }
      out.write(
          switch (format) {
            case CSV -> Cells.csv(columns, row) + "\n";
            case JSON -> gap + Cells.json(row);
            case JSONL -> Cells.json(row) + "\n";
          });
      gap = ",\n";
    }
    out.write(format == ExportFormat.JSON ? "\n]\n" : "");
    out.flush();
  }

  /** A mirror follows from the references that point the other way. */
  private static List<Field> fieldsOf(ClassDef type) {
    return type.members(Attribute.class).stream()
        .map(Attribute::field)
        .filter(field -> !field.isMirror())
        .toList();
  }

  /** Labels tell the classes of a family apart, and name the targets that have no key. */
  private boolean needsLabels(ClassDef type) {
    return type.descendants().size() > 1
        || type.ancestors().size() > 1
        || (Naming.key(type) == null
            && schema.classes().stream()
                .flatMap(holder -> fieldsOf(holder).stream())
                .anyMatch(field -> field.type().referencedClasses().contains(type)));
  }

  /** An import skips blank rows. */
  private static boolean mayHaveBlankRows(ClassDef type, Collection<Instance> objects) {
    List<Field> fields = fieldsOf(type);
    return fields.isEmpty()
        || objects.stream()
            .anyMatch(object -> fields.stream().allMatch(field -> object.get(field) == null));
  }

  /** The value in JSON's terms: text, numbers, truth values, lists and maps. */
  private static @Nullable Object plain(@Nullable Object value, Type type) {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      return value;
    }
    if (value instanceof Instance object && type instanceof ClassDef target) {
      return reference(object, target);
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> plain(item, type.elementOrSelf())).toList();
    }
    if (value instanceof ValueMap map && type instanceof MapType types) {
      return map.map(
          key -> name(requireNonNull(plain(key, types.key()))), item -> plain(item, types.value()));
    }
    if (value instanceof Map<?, ?> given && type instanceof StructType struct) {
      Map<String, @Nullable Object> parts = new LinkedHashMap<>();
      struct
          .names()
          .forEach(
              name -> parts.put(name, plain(given.get(name), requireNonNull(struct.part(name)))));
      return parts;
    }
    return value instanceof Duration duration ? Durations.format(duration) : value.toString();
  }

  private static String name(Object key) {
    return key instanceof String text ? text : Cells.json(key);
  }

  private static @Nullable Object reference(Instance object, ClassDef target) {
    Key key = Naming.key(target);
    if (key == null) {
      return object.toString();
    }
    List<@Nullable Object> parts =
        key.fields().stream().map(field -> plain(object.get(field), field.type())).toList();
    return parts.size() == 1 ? parts.get(0) : parts;
  }
}
