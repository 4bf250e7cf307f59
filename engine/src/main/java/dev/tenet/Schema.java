package dev.tenet;

import dev.tenet.internal.engine.api.schema.LoadedSchema;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A checked schema. It is immutable, and any number of sessions may share it. */
public interface Schema {
  /**
   * Reads a schema file and the files that it includes.
   *
   * @throws SchemaException with every error found, also if a file cannot be read
   */
  static Schema load(Path file) {
    return load(file, "");
  }

  /**
   * Reads a schema that stands inside a larger YAML file, as in a scenario.
   *
   * @param pointer the keys and list indexes that lead to it, such as {@code
   *     /scenarios/0/steps/2/apply}
   * @throws SchemaException with every error found
   */
  static Schema load(Path file, String pointer) {
    return LoadedSchema.load(file, pointer);
  }

  /**
   * Reads a schema and the files that it names from the class path of the current thread, also
   * inside a jar.
   *
   * @param name from the root of the class path, such as {@code com/example/orders.yaml}
   * @throws SchemaException with every error found, also if a resource is missing
   */
  static Schema loadResource(String name) {
    return LoadedSchema.loadResource(name);
  }

  /**
   * Reads a schema from YAML text, which cannot include other files.
   *
   * @throws SchemaException with every error found
   */
  static Schema parse(String yaml) {
    return LoadedSchema.parse(yaml);
  }

  /** The functions that every schema has. */
  static List<FunctionInfo> builtIns() {
    return LoadedSchema.builtIns();
  }

  /** The schema's name. */
  String name();

  /** Its {@code version}, or 0 if it has none. */
  long version();

  /** The zone of its dates and schedules. */
  ZoneId zone();

  /** The names of its classes, in the order of declaration. */
  List<String> classes();

  /**
   * Describes one of its classes.
   *
   * @throws IllegalArgumentException if there is no such class
   */
  ClassInfo describe(String className);

  /** The names of its views, in the order of declaration. */
  List<String> views();

  /**
   * The full names of its triggers, constraints, rules and tasks, in that order for each class, and
   * then of its DRL rules.
   */
  List<String> rules();

  /** Those same rules, with what each one watches, does and can trigger. */
  List<RuleInfo> catalog();

  /** Its tasks, by their full names. The owner of a task of the schema is empty. */
  Map<String, ClassInfo.Signature> tasks();

  /** What it hands to the application: its tasks, its messages and its host functions. */
  List<Hook> hooks();

  /**
   * The shapes of its Java classes as YAML, or nothing if it has none. Saved as {@code
   * NAME.shapes.yaml} beside {@code NAME.yaml}, they stand in for the classes once that file is a
   * {@code previous} version.
   */
  Optional<String> javaShapes();

  /** The warnings and notes about it, in the order of their places. None of them stops its use. */
  List<Diagnostic> warnings();
}
