package dev.tenet.internal.dsl.schema;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.StructType;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.syntax.Node;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares enums, structs and classes, and links classes to their parents. */
final class TypeDeclarer {
  private static final List<String> CLASS_KEYS =
      List.of(
          "extends",
          "abstract",
          "transient",
          "renamedFrom",
          "key",
          "indexes",
          "attributes",
          "derived",
          "methods",
          "constraints",
          "triggers",
          "rules",
          "tasks",
          "design");

  private static final List<String> PART_KEYS = List.of("type", "renamedFrom");

  private final Draft draft;
  private final Set<String> taken = new HashSet<>();
  private final List<ClassDraft> classes = new ArrayList<>();
  private final Set<ClassDef> started = new HashSet<>();
  private final Set<ClassDef> finished = new HashSet<>();

  TypeDeclarer(Draft draft) {
    this.draft = draft;
  }

  /** Gives every class by index. */
  List<ClassDraft> declare(List<Section> files, @Nullable Section shapes) {
    classes.add(new ClassDraft(draft.schema.root(), files));
    List<Yaml.Entry> structs = new ArrayList<>();
    Set<Yaml.Scalar> merged = new HashSet<>();
    if (shapes != null) {
      shapes.entries("java").forEach(this::noteJavaName);
      shapes.entries("enums").stream().filter(this::claim).forEach(this::declareEnum);
      shapes.entries("classes").stream()
          .filter(this::claim)
          .forEach(shape -> declareClass(withAdditions(shape, files, merged)));
      shapes.entries("structs").stream().filter(this::claim).forEach(structs::add);
    }
    for (Section file : files) {
      file.entries("enums").stream().filter(this::claim).forEach(this::declareEnum);
      file.entries("classes").stream()
          .filter(entry -> !merged.contains(entry.key()))
          .filter(this::claim)
          .forEach(this::declareClass);
      file.entries("structs").stream().filter(this::claim).forEach(structs::add);
    }
    structs.forEach(entry -> draft.types.announce(entry.name(), () -> readStruct(entry)));
    structs.forEach(entry -> draft.types.read(entry.key()));
    classes.stream().skip(1).forEach(this::link);
    return classes;
  }

  private void noteJavaName(Yaml.Entry entry) {
    draft.schema.javaNames().put(entry.name(), entry.value().span().text());
    draft.record("the Java class of " + entry.name(), entry.value());
  }

  private Yaml.Entry withAdditions(Yaml.Entry shape, List<Section> files, Set<Yaml.Scalar> merged) {
    for (Section file : files) {
      for (Yaml.Entry entry : file.entries("classes")) {
        if (entry.name().equals(shape.name())) {
          merged.add(entry.key());
          return new JavaClassMerger(draft.problems).merge(shape, entry);
        }
      }
    }
    return shape;
  }

  private boolean claim(Yaml.Entry entry) {
    if (!draft.isName(entry.key(), "a type")) {
      return false;
    }
    boolean free =
        Scalar.declarable().stream().noneMatch(scalar -> scalar.toString().equals(entry.name()))
            && taken.add(entry.name());
    if (!free) {
      draft.problems.add(
          entry.key().span(),
          "there is already a type named '" + entry.name() + "'",
          draft.schema.javaNames().containsKey(entry.name())
              ? "it is the Java type " + draft.schema.javaNames().get(entry.name())
              : null);
    }
    return free;
  }

  private void declareEnum(Yaml.Entry entry) {
    Set<String> values = new LinkedHashSet<>();
    if (entry.value() instanceof Yaml.Sequence list && !list.items().isEmpty()) {
      for (Yaml item : list.items()) {
        if (!(item instanceof Yaml.Scalar scalar)) {
          draft.problems.add(item.span(), "an enum value is text, but this is " + item.kind());
        } else if (!values.add(scalar.text())) {
          draft.problems.add(item.span(), "the value '" + scalar.text() + "' is repeated");
        }
      }
    } else {
      draft.problems.add(
          entry.key().span(),
          "the enum " + entry.name() + " needs a list of values",
          "write '" + entry.name() + ": [first, second]'");
    }
    draft.schema.types().put(entry.name(), new EnumType(entry.name(), List.copyOf(values)));
    draft.record("enum " + entry.name(), entry.value());
  }

  private Type readStruct(Yaml.Entry entry) {
    Map<String, Type> parts = new LinkedHashMap<>();
    if (entry.value() instanceof Yaml.Mapping mapping) {
      for (Yaml.Entry part : mapping.entries().values()) {
        if (draft.isName(part.key(), "a part")) {
          parts.put(part.name(), readPart(entry.name(), part));
        }
      }
    } else {
      draft.problems.add(
          entry.key().span(), "the struct " + entry.name() + " needs a mapping of names to types");
    }
    draft.schema.declarations().put("struct " + entry.name(), parts.toString());
    return new StructType(entry.name(), List.copyOf(parts.keySet()), List.copyOf(parts.values()));
  }

  private Type readPart(String struct, Yaml.Entry part) {
    if (!(part.value() instanceof Yaml.Mapping mapping)) {
      return draft.types.read(part.value());
    }
    Section section = Section.of(mapping, "a part of a struct", PART_KEYS, draft.problems);
    Yaml.Scalar former = section.scalar("renamedFrom");
    if (former != null) {
      Map<String, String> names =
          draft.schema.formerParts().computeIfAbsent(struct, unused -> new LinkedHashMap<>());
      if (names.containsValue(former.text())) {
        draft.problems.add(
            former.span(),
            "another part of " + struct + " is renamed from '" + former.text() + "' too");
      }
      names.put(part.name(), former.text());
    }
    return draft.types.read(Objects.requireNonNullElse(section.get("type"), mapping));
  }

  private void declareClass(Yaml.Entry entry) {
    Section section = Section.of(entry.value(), "a class", CLASS_KEYS, draft.problems);

    ClassDef type =
        new ClassDef(
            entry.name(),
            classes.size(),
            entry.key().span(),
            section.flag("abstract"),
            section.flag("transient"),
            section.text("renamedFrom"));
    classes.add(new ClassDraft(type, List.of(section)));
    draft.schema.classes().add(type);
    draft.schema.types().put(entry.name(), type);
    draft
        .schema
        .declarations()
        .put(
            "class " + type,
            Stream.of("extends", "abstract", "transient", "key")
                .map(key -> key + section.scalars(key).stream().map(Yaml.Scalar::text).toList())
                .collect(joining(" ")));
  }

  private void link(ClassDraft child) {
    if (!started.add(child.type())) {
      return;
    }
    for (Yaml.Scalar name : child.sections().get(0).scalars("extends")) {
      ClassDef parent = draft.expressions.classNamed(new Node.Name(name.text(), name.span()));
      if (parent != null && draft.schema.isJava(parent) && !draft.schema.isJava(child.type())) {
        draft.problems.add(
            name.span(),
            parent + " is a Java class, so only Java classes can extend it",
            "write " + child.type() + " in Java or declare it in DRL");
      } else if (parent != null) {
        link(classes.get(parent.index()));
        if (finished.contains(parent)) {
          child.parents().add(parent);
          child.type().extend(parent);
        } else {
          draft.problems.add(
              name.span(), child.type() + " would be its own ancestor, through " + parent);
        }
      }
    }
    finished.add(child.type());
  }
}
