package dev.tenet.internal.cli;

import dev.tenet.TypedJava;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write typed Java sources for a schema.",
    footer = {"", "Example: tenet generate orders.yaml --out src/generated/java"})
final class GenerateCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(paramLabel = "SCHEMA", description = "A schema file.")
  Path schema = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The source folder; the schema's package goes under it.")
  Path folder = Path.of("");

  GenerateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    try {
      TypedJava.generate(schema, folder).forEach(file -> terminal.say(file.toString()));
    } catch (UncheckedIOException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    }
    return Exit.DONE;
  }
}
