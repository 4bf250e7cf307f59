package dev.tenet.internal.maven;

import dev.tenet.Diagnostic;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/**
 * Reports the errors and warnings of each schema. It runs after compiling, since DRL may use the
 * project's classes.
 */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.PROCESS_CLASSES,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CheckMojo extends SchemaMojo {
  /** Skips this goal. */
  @Parameter(property = "tenet.check.skip", defaultValue = "false")
  boolean skipCheck;

  /** Fails the build if a schema has a warning. Notes do not count. */
  @Parameter(property = "tenet.failOnWarning", defaultValue = "false")
  boolean failOnWarning;

  @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true, required = true)
  List<String> classPath = new ArrayList<>();

  @Override
  boolean isSkipped() {
    return skipCheck;
  }

  @Override
  @SuppressWarnings("try") // The classes are found through the thread.
  void run(Report report) throws IOException, MojoFailureException {
    boolean warned = false;
    try (ProjectClasses classes = new ProjectClasses(classPath)) {
      for (Path file : schemaFiles()) {
        getLog().info("Checking " + shown(file));
        try {
          List<Diagnostic> warnings = Schema.load(file).warnings();
          warnings.forEach(report::add);
          warned |=
              warnings.stream().anyMatch(each -> each.severity() == Diagnostic.Severity.WARNING);
        } catch (SchemaException e) {
          report.add(e);
        }
      }
    }
    report.failIfAny("The schema has errors");
    if (warned && failOnWarning) {
      throw new MojoFailureException("The schema has warnings, and failOnWarning is set");
    }
  }
}
