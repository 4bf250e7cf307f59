package dev.tenet.internal.cli.command;

import java.net.URL;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that all commands share. */
@Command(
    name = "tenet",
    description =
        "An active object database: constraints, triggers and deadlines on durable objects.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "",
      "Exit status: 0 done; 1 refused, a scenario failed, or violations found; 2 bad usage, schema or input; 3 storage trouble."
    })
public final class RootCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show stack traces and library logs.")
  public boolean verbose;

  private final Set<String> classPath = new LinkedHashSet<>();

  /** The parser starts a new list after the command's name, so this keeps what came before. */
  @Option(
      names = "--classpath",
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description =
          "Folders and jars with the application's classes, separated by '${sys:path.separator}'. DIR/* means all jars in DIR.")
  void addToClassPath(List<String> options) {
    classPath.addAll(options);
  }

  public List<URL> classPath() {
    return ClassPath.of(classPath);
  }
}
