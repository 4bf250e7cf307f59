package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes Java classes in the schema's own words. Finding them is not this module's job. */
@FunctionalInterface
public interface JavaShapes {
  /** For schemas whose Java classes, if any, are of no interest. */
  JavaShapes NONE = (request, problems) -> null;

  /** What the shapes of a schema file are called, in a database and beside the file. */
  static String fileOf(String schemaFile) {
    return schemaFile.replaceFirst("\\.[^./]*$", "") + ".shapes.yaml";
  }

  /**
   * What a schema says about Java classes.
   *
   * @param listed the names under {@code java}
   * @param classes the names under {@code classes}, some of which may be those of Java classes
   */
  record Request(
      List<Span> listed, List<SourceFile> drl, String javaPackage, Set<String> classes) {}

  /**
   * YAML with {@code enums}, {@code structs} and {@code classes}, and under {@code java} the binary
   * name of each. Null if the schema has no Java classes.
   */
  @Nullable String describe(Request request, Problems problems);
}
