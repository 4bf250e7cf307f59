package dev.tenet.internal.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that works on the project's schemas. */
abstract class SchemaMojo extends TenetMojo {
  /**
   * The main file of each schema. By default these are the YAML files under {@code
   * src/main/resources} that have the key {@code schema} or {@code classes}, but for those that
   * another names in {@code include} or {@code previous}.
   */
  @Parameter(property = "tenet.schemas")
  List<File> schemas = new ArrayList<>();

  final List<Path> schemaFiles() throws IOException, MojoFailureException {
    Path resources = base().resolve("src/main/resources");
    List<Path> files =
        schemas.isEmpty()
            ? SchemaSearch.in(resources)
            : schemas.stream()
                .map(file -> base().resolve(file.toPath()).normalize())
                .distinct()
                .toList();
    if (files.isEmpty() && !project.getPackaging().equals("pom")) {
      throw new MojoFailureException(
          "There is no schema in " + resources + ". Put one there, or name its file in <schemas>.");
    }
    return files;
  }
}
