package dev.tenet.internal.maven;

import dev.tenet.SchemaException;
import dev.tenet.Setup;
import dev.tenet.Tenet;
import dev.tenet.testkit.Scenario;
import dev.tenet.testkit.ScenarioFailure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Runs scenario files, and fails the build if a scenario fails. */
@Mojo(
    name = "test",
    defaultPhase = LifecyclePhase.TEST,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class ScenarioMojo extends TenetMojo {
  /** Skips this goal. So do {@code skipTests} and {@code maven.test.skip}. */
  @Parameter(property = "tenet.test.skip", defaultValue = "false")
  boolean skipScenarios;

  @Parameter(defaultValue = "${skipTests}", readonly = true)
  boolean skipTests;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  boolean skipTestCode;

  /** Reports failures without failing the build. */
  @Parameter(property = "maven.test.failure.ignore", defaultValue = "false")
  boolean testFailureIgnore;

  /**
   * Scenario files, and folders to search for {@code *.scenario.yaml}; by default {@code src/test}.
   */
  @Parameter(property = "tenet.scenarios")
  List<File> scenarios = new ArrayList<>();

  /**
   * A class of the project that implements {@code Consumer<Tenet.Builder>}. It gives each
   * scenario's session more settings, such as host functions.
   */
  @Parameter @Nullable String sessionSettings;

  @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true, required = true)
  List<String> classPath = new ArrayList<>();

  private int passed;
  private int failed;

  @Override
  boolean isSkipped() {
    return skipScenarios || skipTests || skipTestCode;
  }

  @Override
  void run(Report report) throws IOException, MojoFailureException {
    try (ProjectClasses classes = new ProjectClasses(classPath)) {
      Setup setup = Setup.discover(Setup.Scope.FUNCTIONS);
      for (Path file : files()) {
        getLog().info("Running " + shown(file));
        try {
          for (Scenario scenario : Scenario.load(file)) {
            play(scenario.with(setup::configure).with(settings(classes.loader())), report);
          }
        } catch (SchemaException e) {
          failed++;
          report.add(e);
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
    String summary = "Scenarios: " + passed + " passed, " + failed + " failed";
    getLog().info(summary);
    if (!testFailureIgnore) {
      report.failIfAny(summary);
    }
  }

  private void play(Scenario scenario, Report report) {
    try {
      scenario.run();
      passed++;
    } catch (ScenarioFailure e) {
      failed++;
      report.error(e.location(), scenario.name() + "\n" + e.getMessage().indent(2).stripTrailing());
      getLog().debug(e);
    }
  }

  /** A place without scenarios is an error, so that a wrong path cannot pass. */
  private List<Path> files() throws MojoFailureException {
    if (scenarios.isEmpty() && project.getPackaging().equals("pom")) {
      return List.of();
    }
    Set<Path> files = new LinkedHashSet<>();
    for (File given : scenarios.isEmpty() ? List.of(new File("src/test")) : scenarios) {
      Path place = base().resolve(given.toPath()).normalize();
      List<Path> found =
          Files.isDirectory(place)
              ? Scenario.filesIn(place)
              : Files.exists(place) ? List.of(place) : List.of();
      if (found.isEmpty()) {
        throw new MojoFailureException(
            "There is no *.scenario.yaml file at "
                + place
                + ". Put one there, name its place in <scenarios>, or leave out the goal 'test'.");
      }
      files.addAll(found);
    }
    return List.copyOf(files);
  }

  @SuppressWarnings("unchecked") // The class says what it consumes only to the compiler.
  private Consumer<Tenet.Builder> settings(ClassLoader loader) throws MojoFailureException {
    if (sessionSettings == null) {
      return builder -> {};
    }
    try {
      return (Consumer<Tenet.Builder>)
          loader.loadClass(sessionSettings).getConstructor().newInstance();
    } catch (ReflectiveOperationException | ClassCastException e) {
      throw new MojoFailureException(
          "<sessionSettings> must name a public Consumer<Tenet.Builder> with a public constructor that takes nothing, but "
              + sessionSettings
              + " gave "
              + (e.getCause() == null ? e : e.getCause()),
          e);
    }
  }
}
