package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import dev.tenet.internal.dsl.yaml.YamlReader;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gathers a schema's main file and everything that it includes. */
final class SchemaFiles {
  private static final List<String> TOP_KEYS =
      List.of(
          "schema",
          "version",
          "previous",
          "migrate",
          "package",
          "zone",
          "include",
          "enums",
          "structs",
          "classes",
          "views",
          "constraints",
          "rules",
          "tasks",
          "functions",
          "drl",
          "java");

  private final Function<String, @Nullable SourceFile> open;
  private final Problems problems;
  private final Map<String, SourceFile> files = new LinkedHashMap<>();
  private final List<Section> included = new ArrayList<>();
  private final Map<String, SourceFile> drl = new LinkedHashMap<>();
  private final Section main;
  private final Span start;
  private final String pointer;
  private final String name;
  private @Nullable Section shapes;

  SchemaFiles(
      String name,
      SourceFile file,
      String pointer,
      Function<String, @Nullable SourceFile> open,
      Problems problems) {
    this.open = open;
    this.problems = problems;
    this.pointer = pointer;
    this.name = name;
    Yaml root = descend(YamlReader.read(file, problems));
    if (!(root instanceof Yaml.Mapping)) {
      throw new ProblemException(
          root.span(),
          "a schema is a mapping, but this is " + root.kind(),
          "start with 'schema: name', then 'classes:'");
    }
    if (root instanceof Yaml.Mapping mapping && mapping.get("scenarios") != null) {
      throw new ProblemException(
          root.span(),
          "this is a scenario file, not a schema",
          "play it with 'tenet run' or 'tenet test'");
    }
    start = root.span();
    main = read(name, file, root);
  }

  Section main() {
    return main;
  }

  Span start() {
    return start;
  }

  /** The top level of each file, an included one before the file that includes it. */
  List<Section> sections() {
    return included;
  }

  /** The shapes of the Java classes, once they have been read. */
  @Nullable Section shapes() {
    return shapes;
  }

  /** Takes the shapes that have been kept for this schema, and says whether there are any. */
  boolean readKeptShapes() {
    SourceFile kept = open.apply(shapesName());
    if (kept != null) {
      readShapes(kept);
    }
    return kept != null;
  }

  /** Takes the shapes from the classes as they are now. */
  void readShapes(JavaShapes classes, String javaPackage) {
    List<Span> listed =
        included.stream()
            .flatMap(file -> file.scalars("java").stream())
            .map(Yaml.Scalar::span)
            .toList();
    if (listed.isEmpty() && drl.isEmpty()) {
      return;
    }
    Set<String> names =
        included.stream()
            .flatMap(file -> file.entries("classes").stream())
            .map(Yaml.Entry::name)
            .collect(Collectors.toCollection(TreeSet::new));
    Problems found = new Problems();
    String text =
        classes.describe(
            new JavaShapes.Request(listed, List.copyOf(drl.values()), javaPackage, names), found);
    // Without its classes, the rest of the schema would be full of errors.
    found.throwIfAny();
    if (text != null) {
      readShapes(new SourceFile(shapesName(), text));
    }
  }

  private void readShapes(SourceFile file) {
    files.put(shapesName(), file);
    shapes =
        Section.of(
            YamlReader.read(file, problems),
            "a file of shapes",
            List.of("java", "enums", "structs", "classes"),
            problems);
  }

  private String shapesName() {
    return JavaShapes.fileOf(name);
  }

  /** Whether any of its files has the key {@code java}. */
  boolean listsJava() {
    return included.stream().anyMatch(file -> file.has("java"));
  }

  SchemaSources sources() {
    return new SchemaSources(files, pointer);
  }

  private Section read(String name, SourceFile file, Yaml root) {
    files.put(name, file);
    Section section = Section.of(root, "a schema", TOP_KEYS, problems);
    section.scalars("drl").forEach(path -> readDrl(name, path));
    for (Yaml.Scalar include : section.scalars("include")) {
      String path = resolve(name, include.text());
      if (path == null || !files.containsKey(path)) {
        SourceFile found = path == null ? null : open.apply(path);
        if (path == null || found == null) {
          problems.add(
              include.span(),
              "cannot include '" + include.text() + "': no such file",
              "the path is relative to the including file");
          problems.throwIfAny();
        } else {
          read(path, found, YamlReader.read(found, problems));
        }
      }
    }
    included.add(section);
    return section;
  }

  private void readDrl(String from, Yaml.Scalar written) {
    String path = resolve(from, written.text());
    SourceFile found = path == null ? null : open.apply(path);
    if (path == null || found == null) {
      problems.add(
          written.span(),
          "cannot read '" + written.text() + "': no such file",
          "the path is relative to this file");
    } else {
      files.put(path, found);
      drl.put(path, found);
    }
  }

  /** By their paths from the folder of the main file. */
  Map<String, SourceFile> drl() {
    return drl;
  }

  static @Nullable String resolve(String from, String relative) {
    try {
      return Path.of(from)
          .resolveSibling(relative.replace('\\', '/'))
          .normalize()
          .toString()
          .replace('\\', '/');
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private Yaml descend(Yaml root) {
    Yaml node = root;
    for (String step : pointer.isEmpty() ? new String[0] : pointer.substring(1).split("/", -1)) {
      Yaml next =
          node instanceof Yaml.Mapping mapping
              ? mapping.get(step)
              : node instanceof Yaml.Sequence list
                      && step.matches("\\d{1,9}")
                      && Integer.parseInt(step) < list.items().size()
                  ? list.items().get(Integer.parseInt(step))
                  : null;
      if (next == null) {
        throw new ProblemException(node.span(), "there is nothing at " + pointer, null);
      }
      node = next;
    }
    return node;
  }
}
