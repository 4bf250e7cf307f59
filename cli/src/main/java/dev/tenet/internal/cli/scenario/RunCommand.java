package dev.tenet.internal.cli.scenario;

import dev.tenet.Setup;
import dev.tenet.internal.cli.command.RootCommand;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.testkit.Scenario;
import dev.tenet.testkit.ScenarioFailure;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "run",
    description = "Play a scenario file, and narrate it on a timeline.",
    footer = {"", "Example: tenet run sample-schemas/inventory/inventory.scenario.yaml"})
public final class RunCommand implements Subcommand {
  private final Terminal terminal;

  @ParentCommand RootCommand root = new RootCommand();

  @Parameters(paramLabel = "FILE", description = "A *.scenario.yaml file.")
  Path file = Path.of("");

  public RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public int run() {
    Tally tally = new Tally();
    Setup setup = Setup.discover(Setup.Scope.FUNCTIONS);
    for (Scenario scenario : Scenario.load(file)) {
      try {
        scenario
            .with(setup::configure)
            .narrate(
                line -> {
                  terminal.out().println(line);
                  terminal.out().flush();
                });
        tally.pass();
      } catch (ScenarioFailure e) {
        tally.fail();
        terminal.say("FAILED " + e.getMessage());
        if (root.verbose) {
          e.printStackTrace(terminal.err());
        }
      }
      terminal.say("");
    }
    terminal.say(tally.toString());
    return tally.status();
  }
}
