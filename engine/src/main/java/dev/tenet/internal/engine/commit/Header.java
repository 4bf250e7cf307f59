package dev.tenet.internal.engine.commit;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.schema.SchemaSources;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.state.record.Space;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The first record of a database: the schema's text, and the layout of object records.
 *
 * @param layout for each class in order, its name and then the attributes that its records hold
 */
public record Header(SchemaSources sources, List<List<String>> layout) {
  static final long KEY = Space.HEADER.key(0);
  static final long IDS_KEY = Space.HEADER.key(1);

  public static Header of(SchemaSources sources, SchemaModel schema) {
    return new Header(
        sources,
        schema.classes().stream()
            .map(
                type ->
                    Stream.concat(
                            Stream.of(type.name()),
                            type.members(Attribute.class).stream()
                                .filter(a -> !a.field().type().hasRows())
                                .map(Member::name))
                        .toList())
            .toList());
  }

  /** The attributes of one class's records, in their stored order. */
  List<Field> fields(int classNumber, SchemaModel schema) {
    List<String> names = layout.get(classNumber);
    return names.stream()
        .skip(1)
        .map(name -> ((Attribute) requireNonNull(type(classNumber, schema).member(name))).field())
        .toList();
  }

  ClassDef type(int classNumber, SchemaModel schema) {
    return classNumber == 0
        ? schema.root()
        : requireNonNull(schema.classNamed(layout.get(classNumber).get(0)));
  }

  public boolean hasSameText(SchemaSources other) {
    return Arrays.equals(encode(), new Header(other, layout).encode());
  }

  byte[] encode() {
    Output out = new Output().text(sources.pointer()).number(sources.files().size());
    sources.files().forEach((name, file) -> out.text(name).text(file.text()));
    return out.value(layout).toBytes();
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
    return new Header(
        new SchemaSources(files, pointer),
        classes.stream()
            .map(names -> ((List<?>) names).stream().map(String.class::cast).toList())
            .toList());
  }
}
