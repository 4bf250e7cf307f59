package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Property;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Digest;
import dev.tenet.internal.dsl.source.ProblemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Writes the files of the full style. */
final class FullSources {
  /** A constructor takes at most 255 slots. Its object and an id use three. */
  private static final int MOST_COMPONENTS = 250;

  private final SchemaModel schema;
  private final Map<String, StructType> emitted;
  private final FullNaming names;
  private final Map<String, String> files = new TreeMap<>();

  FullSources(SchemaModel schema) {
    this.schema = schema;
    this.emitted = MessagesWriter.fields(schema);
    this.names = new FullNaming(schema, emitted);
  }

  TypedSources sources() {
    List<StructType> structs = new ArrayList<>();
    for (Type type : schema.types().values()) {
      if (type instanceof ClassDef declared) {
        requireFewProperties(declared);
        file(
            names.type(type),
            out ->
                new InterfaceWriter(declared, names.plain, out)
                    .write(() -> members(declared, out)));
      } else if (type instanceof EnumType choices) {
        file(names.type(type), out -> FullValueWriter.write(choices, out));
      } else {
        structs.add((StructType) type);
      }
    }
    structs.addAll(names.records());
    structs.forEach(struct -> file(names.type(struct), out -> FullValueWriter.write(struct, out)));
    if (!schema.tasks().isEmpty()) {
      file(names.plain.tasks(), out -> new FullTasksWriter(out).write(schema.tasks()));
    }
    if (!emitted.isEmpty()) {
      file(names.messages, out -> MessagesWriter.write(emitted, out));
    }
    constants(
        names.rules,
        "rules, which are also those of their refusals",
        ConstantsWriter.rules(schema));
    constants(names.functions, "host functions", ConstantsWriter.hostFunctions(schema));
    String shape = "full " + Digest.of(files.values()).substring(0, 16);
    file(
        names.plain.support(),
        out ->
            SupportWriter.write(
                schema, names.plain, shape, out, () -> FullSupportWriter.write(structs, out)));
    return new TypedSources(files, shape);
  }

  private static void members(ClassDef type, FullFile out) {
    LookupWriter.write(type, out);
    new SnapshotWriter(type, out).write();
    if (!type.isAbstract()) {
      new BuilderWriter(type, out).write();
    }
  }

  private static void requireFewProperties(ClassDef type) {
    int count = type.members(Property.class).size();
    if (count > MOST_COMPONENTS) {
      throw new ProblemException(
          type.span(),
          type + " has " + count + " attributes, but its snapshot can hold only " + MOST_COMPONENTS,
          "gather some in a struct, or generate the plain style");
    }
  }

  private void constants(String name, String subject, List<String> texts) {
    if (!texts.isEmpty()) {
      file(name, out -> ConstantsWriter.write(name, subject, texts, out));
    }
  }

  private void file(String name, Consumer<FullFile> writer) {
    FullFile out = new FullFile(schema, names);
    writer.accept(out);
    files.put(schema.javaPackage().replace('.', '/') + "/" + name + ".java", out.text());
  }
}
