package dev.tenet.internal.cli.scenario;

import dev.tenet.Firing;
import dev.tenet.SchemaException;
import dev.tenet.Setup;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RootCommand;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.Text;
import dev.tenet.testkit.Scenario;
import dev.tenet.testkit.ScenarioFailure;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "test",
    description = "Run scenarios, and count those that pass and fail.",
    footer = {"", "Example: tenet test sample-schemas"})
public final class TestCommand implements Subcommand {
  private final Terminal terminal;
  private final Tally tally = new Tally();

  @ParentCommand RootCommand root = new RootCommand();

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE_OR_FOLDER",
      description = "A scenario file, or a folder to search for *.scenario.yaml.")
  List<Path> paths = new ArrayList<>();

  public TestCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    int status = Exit.DONE;
    Setup setup = Setup.discover(Setup.Scope.FUNCTIONS);
    for (Path file : paths.stream().flatMap(path -> files(path).stream()).distinct().toList()) {
      terminal.say(file.toString());
      try {
        Scenario.load(file).forEach(scenario -> test(scenario.with(setup::configure)));
      } catch (SchemaException e) {
        // It counts, so that the last line never looks clean while a file is broken.
        tally.fail();
        terminal.say("  FAILED  the file has errors");
        terminal.err().println(e.getMessage());
        status = Exit.BAD_INPUT;
      }
    }
    terminal.say(tally.toString());
    return Math.max(status, tally.status());
  }

  private void test(Scenario scenario) {
    Queue<Firing> failed = new ConcurrentLinkedQueue<>();
    try {
      scenario
          .with(
              builder ->
                  builder.onCommit(
                      commit ->
                          commit.fired().stream()
                              .filter(firing -> firing.kind() == Firing.Kind.FAILED)
                              .forEach(failed::add)))
          .run();
      tally.pass();
      terminal.say("  ok      " + scenario.name());
      mention(List.copyOf(failed));
    } catch (ScenarioFailure e) {
      tally.fail();
      terminal.say("  FAILED  " + scenario.name());
      terminal.say(e.getMessage().indent(4).stripTrailing());
      if (root.verbose) {
        e.printStackTrace(terminal.err());
      }
    }
  }

  /** A separate action that fails does not fail its step, so it would otherwise go unseen. */
  private void mention(List<Firing> failed) {
    if (!failed.isEmpty()) {
      Firing first = failed.get(0);
      terminal.say(
          "          note: "
              + first.rule()
              + " failed: "
              + Text.oneLine(first.detail())
              + (failed.size() == 1 ? "" : " (and " + (failed.size() - 1) + " more)"));
    }
  }

  private static List<Path> files(Path path) {
    if (!Files.exists(path)) {
      throw Trouble.badInput(path + ": no such file or folder");
    }
    try {
      List<Path> files = Files.isDirectory(path) ? Scenario.filesIn(path) : List.of(path);
      if (files.isEmpty()) {
        throw Trouble.badInput(path + " has no *.scenario.yaml files");
      }
      return files;
    } catch (UncheckedIOException e) {
      throw Trouble.badInput("cannot read the folder " + path + ": " + e.getMessage());
    }
  }
}
