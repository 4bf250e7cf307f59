package dev.tenet.internal.maven;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What all goals share. */
abstract class TenetMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project = new MavenProject();

  /** Skips every goal of this plugin. */
  @Parameter(property = "tenet.skip", defaultValue = "false")
  boolean skip;

  /** Whether this goal alone is to be skipped. */
  abstract boolean isSkipped();

  /** Runs even if the goal is skipped. */
  void prepare() {}

  abstract void run(Report report) throws IOException, MojoFailureException;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    prepare();
    if (skip || isSkipped()) {
      getLog().info("Skipped");
      return;
    }
    try {
      run(new Report(getLog()));
    } catch (IOException e) {
      throw new MojoExecutionException(e.toString(), e);
    } catch (UncheckedIOException e) {
      throw new MojoExecutionException(e.getMessage(), e);
    }
  }

  final Path base() {
    return project.getBasedir().toPath();
  }

  /** A path as the project's author would write it. */
  final Path shown(Path file) {
    return file.startsWith(base()) ? base().relativize(file) : file;
  }
}
