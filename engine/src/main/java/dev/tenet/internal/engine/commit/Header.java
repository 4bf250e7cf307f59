package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import dev.tenet.internal.engine.value.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The first record of a database: the schema's text, and the layout of object records. A change of
 * schema in place only adds to the end of the layout, so the records that are there stay right.
 *
 * @param layout for each class, by the number in its records, its name and then the attributes that
 *     its records hold
 * @param defaults for each class, the value of each attribute that a record may end before, unless
 *     that is null
 * @param copies how often a change of schema has copied the database
 */
public record Header(
    SchemaSources sources, List<List<String>> layout, List<Struct> defaults, long copies) {
  static final long KEY = Space.HEADER.key(0);
  static final long IDS_KEY = Space.HEADER.key(1);

  /** What stands in the layout for a class whose records have all gone. */
  private static final List<String> UNUSED = List.of("");

  /** For a database that has no records yet. */
  public static Header of(SchemaSources sources, SchemaModel schema) {
    return new Header(sources, List.of(), List.of(), 0)
        .extended(sources, schema, (type, field) -> null);
  }

  /**
   * The start of the header for a copy, which has yet to be {@link #extended}. A class keeps its
   * number if all that its records hold goes on, so that a record whose values stay the same stays
   * right.
   *
   * @param successors gives the new names of a class and its attributes, or null if one has none
   *     that a record holds
   */
  public Header forCopy(Function<List<String>, @Nullable List<String>> successors) {
    List<List<String>> classes = new ArrayList<>();
    List<Struct> renamedDefaults = new ArrayList<>();
    for (int number = 0; number < layout.size(); number++) {
      List<String> old = layout.get(number);
      List<String> names = old.equals(UNUSED) ? null : successors.apply(old);
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      if (names != null) {
        defaults
            .get(number)
            .forEach((name, value) -> values.put(names.get(old.lastIndexOf(name)), value));
      }
      classes.add(names == null ? UNUSED : names);
      renamedDefaults.add(Struct.copyOf(values));
    }
    return new Header(sources, classes, renamedDefaults, copies + 1);
  }

  /**
   * For a schema that has all the classes and attributes of this one. Takes the values that
   * existing objects have for the others.
   */
  public Header extended(
      SchemaSources text,
      SchemaModel schema,
      BiFunction<ClassDef, Field, @Nullable Object> values) {
    List<List<String>> classes = new ArrayList<>(layout);
    List<Struct> shortfalls = new ArrayList<>(defaults);
    for (ClassDef type : schema.classes()) {
      int number = numberOf(type) < 0 ? classes.size() : numberOf(type);
      if (number == classes.size()) {
        classes.add(List.of(type.name()));
        shortfalls.add(Struct.EMPTY);
      }
      List<String> names = new ArrayList<>(classes.get(number));
      for (Attribute attribute : type.members(Attribute.class)) {
        if (!attribute.field().type().hasRows() && names.lastIndexOf(attribute.name()) < 1) {
          names.add(attribute.name());
          Object value = number < layout.size() ? values.apply(type, attribute.field()) : null;
          shortfalls.set(
              number,
              value == null
                  ? shortfalls.get(number)
                  : shortfalls.get(number).with(attribute.name(), value));
        }
      }
      classes.set(number, names);
    }
    return new Header(text, classes, shortfalls, copies);
  }

  public Header withText(SchemaSources text) {
    return new Header(text, layout, defaults, copies);
  }

  /** -1 if it has no such class. */
  int numberOf(ClassDef type) {
    return IntStream.range(0, layout.size())
        .filter(number -> layout.get(number).get(0).equals(type.name()))
        .findFirst()
        .orElse(-1);
  }

  /** The attributes of one class's records, in their stored order. */
  List<Field> fields(ClassDef type) {
    return layout.get(numberOf(type)).stream()
        .skip(1)
        .map(name -> ((Attribute) requireNonNull(type.member(name))).field())
        .toList();
  }

  /**
   * The values of the attributes that a record of the class ends before, where they are not null.
   */
  public Map<Field, Object> defaults(ClassDef type) {
    Struct values = defaults.get(numberOf(type));
    Map<Field, Object> found = new HashMap<>();
    values.forEach(
        (name, value) -> found.put(((Attribute) requireNonNull(type.member(name))).field(), value));
    return found;
  }

  ClassDef type(int classNumber, SchemaModel schema) {
    return classNumber == 0
        ? schema.root()
        : requireNonNull(schema.classNamed(layout.get(classNumber).get(0)));
  }

  public boolean hasSameText(SchemaSources other) {
    return Arrays.equals(encode(), withText(other).encode());
  }

  byte[] encode() {
    Output out = new Output().text(sources.pointer()).number(sources.files().size());
    sources.files().forEach((name, file) -> out.text(name).text(file.text()));
    return out.value(layout).value(defaults).number(copies).toBytes();
  }

  static Header decode(byte[] bytes) {
    Input in = new Input(bytes, id -> null);
    String pointer = in.text();
    Map<String, SourceFile> files = new LinkedHashMap<>();
    for (int left = in.count(); left > 0; left--) {
      String name = in.text();
      files.put(name, new SourceFile(name, in.text()));
    }
    List<?> classes = in.required(List.class);
    // Format 1 ends here.
    List<?> defaults =
        in.hasMore() ? in.required(List.class) : Collections.nCopies(classes.size(), Struct.EMPTY);
    return new Header(
        new SchemaSources(files, pointer),
        classes.stream()
            .map(names -> ((List<?>) names).stream().map(String.class::cast).toList())
            .toList(),
        defaults.stream().map(Struct.class::cast).toList(),
        in.hasMore() ? in.number() : 0);
  }
}
