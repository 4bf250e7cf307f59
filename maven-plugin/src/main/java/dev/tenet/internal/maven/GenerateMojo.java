package dev.tenet.internal.maven;

import static java.util.Objects.requireNonNull;

import dev.tenet.SchemaException;
import dev.tenet.TypedJava;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes typed Java for each schema, and adds it to the project's sources. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends SchemaMojo {
  /** The goal {@code check} reports a class that is still missing after compiling. */
  private static final Pattern NOT_COMPILED =
      Pattern.compile("there is no class \\S+ on the class path");

  /** Skips this goal. What an earlier build generated is still compiled. */
  @Parameter(property = "tenet.generate.skip", defaultValue = "false")
  boolean skipGenerate;

  /** The source folder; each schema's package goes under it. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/tenet")
  File outputDirectory = new File("");

  /** {@code full} or {@code plain}. */
  @Parameter(property = "tenet.style", defaultValue = "full")
  String style = "full";

  @Parameter(
      defaultValue = "${project.build.directory}/maven-status/tenet/${mojo.executionId}.txt",
      readonly = true)
  File listing = new File("");

  @Override
  boolean isSkipped() {
    return skipGenerate;
  }

  @Override
  void prepare() {
    project.addCompileSourceRoot(outputDirectory.getPath());
  }

  @Override
  void run(Report report) throws IOException, MojoFailureException {
    if (!style.matches("(?i)full|plain")) {
      throw new MojoFailureException("The style is 'full' or 'plain', not '" + style + "'");
    }
    Map<Path, Path> schemaByFolder = new HashMap<>();
    Written written = new Written(listing.toPath());
    for (Path schema : schemaFiles()) {
      try {
        List<Path> files =
            TypedJava.generate(
                schema,
                outputDirectory.toPath(),
                TypedJava.Style.valueOf(style.toUpperCase(Locale.ROOT)));
        written.add(files);
        Path folder = requireNonNull(files.get(0).getParent());
        Path other = schemaByFolder.put(folder, schema);
        if (other != null) {
          throw new MojoFailureException(
              shown(other)
                  + " and "
                  + shown(schema)
                  + " have the same Java package. Give one another 'package', or name only one in <schemas>.");
        }
        getLog().info(shown(schema) + " has " + files.size() + " source files in " + shown(folder));
      } catch (SchemaException e) {
        if (e.diagnostics().stream()
            .anyMatch(each -> NOT_COMPILED.matcher(each.message()).matches())) {
          getLog()
              .info(
                  shown(schema)
                      + " has Java classes, which are not compiled yet, so it gets no typed Java");
        } else {
          report.add(e);
        }
      }
    }
    report.failIfAny("The schema has errors");
    written.removeTheRest();
  }
}
