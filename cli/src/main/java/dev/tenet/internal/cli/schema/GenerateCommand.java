package dev.tenet.internal.cli.schema;

import dev.tenet.TypedJava;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "generate",
    description = "Write typed Java sources for a schema.",
    footer = {"", "Example: tenet generate orders.yaml --out src/generated/java"})
public final class GenerateCommand implements Subcommand {
  private final Terminal terminal;

  @Parameters(paramLabel = "SCHEMA", description = "A schema file.")
  Path schema = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The source folder; the schema's package goes under it.")
  Path folder = Path.of("");

  @Option(
      names = "--style",
      paramLabel = "STYLE",
      description = "plain (default), or full: also builders, Java enums, snapshots and constants.")
  TypedJava.Style style = TypedJava.Style.PLAIN;

  public GenerateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    try {
      TypedJava.generate(schema, folder, style).forEach(file -> terminal.say(file.toString()));
    } catch (UncheckedIOException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    }
    return Exit.DONE;
  }
}
