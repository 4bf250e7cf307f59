package dev.tenet.internal.dsl.javagen;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Trees;
import dev.tenet.internal.dsl.model.Type;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Writes names as constants, which annotations and {@code case} labels can use. */
final class ConstantsWriter {
  private ConstantsWriter() {}

  static void write(String name, String subject, List<String> texts, FullFile out) {
    out.add("/** The names of the schema's %s. */\npublic final class %s {\n", subject, name);
    Set<String> taken = new HashSet<>();
    for (String text : texts) {
      out.add(
          "  public static final ${java.lang.String} %s = %s;\n",
          JavaNaming.constant(text, taken), JavaNaming.literal(text));
    }
    out.add("\n  private %s() {}\n}\n", name);
  }

  static List<String> hostFunctions(SchemaModel schema) {
    return schema.functions().values().stream()
        .filter(function -> function.body().statements() == null)
        .map(Routine::name)
        .toList();
  }

  /** The declared rules, and then those that keys, attributes, methods and designs imply. */
  static List<String> rules(SchemaModel schema) {
    Set<String> names = new LinkedHashSet<>(schema.rules().stream().map(Rule::fullName).toList());
    for (ClassDef type : schema.classes()) {
      if (type.ownKey() != null) {
        names.add(type.qualify("key"));
      }
      Design design = type.design();
      if (design != null) {
        names.add(design.name());
      }
    }
    schema.declared(Attribute.class).forEach(attribute -> addImplied(attribute, names));
    schema.declared(Routine.class).forEach(method -> addImplied(method, names));
    return List.copyOf(names);
  }

  private static void addImplied(Attribute attribute, Set<String> names) {
    Attribute.Options options = attribute.options();
    Type type = attribute.field().type();
    if (options.required() != null) {
      names.add(attribute + ".required");
    }
    if (options.unique() != null) {
      names.add(attribute + ".unique");
    }
    boolean restricts =
        type.isObject()
            ? options.onDelete() == Attribute.OnDelete.RESTRICT
            : type.holdsObjects() && !type.itemOrSelf().isObject();
    if (restricts) {
      names.add(attribute + ".restrict");
    }
  }

  private static void addImplied(Routine method, Set<String> names) {
    Routine.Body body = method.body();
    if (body.statements() != null
        && Trees.flatten(body.statements()).stream().anyMatch(Stmt.Abort.class::isInstance)) {
      names.add(method.fullName());
    }
    if (body.requires() != null) {
      names.add(method + ".requires");
    }
    if (body.ensures() != null) {
      names.add(method + ".ensures");
    }
  }
}
