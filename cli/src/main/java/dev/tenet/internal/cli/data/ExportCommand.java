package dev.tenet.internal.cli.data;

import static java.util.Objects.requireNonNull;

import dev.tenet.ClassInfo;
import dev.tenet.ExportFormat;
import dev.tenet.Session;
import dev.tenet.TaskStatistics;
import dev.tenet.Transaction;
import dev.tenet.internal.cli.command.Ancestry;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Print the objects of a class, in a form that import reads back.",
    footer = {"", "Example: tenet export --db data Customer > customers.csv"})
public final class ExportCommand implements Subcommand {
  private final Terminal terminal;
  @Mixin final DatabaseOption database;

  @Parameters(paramLabel = "Class", description = "The class; its subclasses are included.")
  String className = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (the default), json or jsonl.")
  ExportFormat format = ExportFormat.CSV;

  @Mixin final UserOption user = new UserOption();

  public ExportCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal);
  }

  @Override
  public int run() {
    try (Session session = database.openToRead()) {
      user.on(session).read(this::export);
      warnOfTasks(session);
    }
    return Exit.DONE;
  }

  private long export(Transaction tx) {
    try {
      return tx.export(
          className, format, format == ExportFormat.CSV ? terminal.csvOut() : terminal.out());
    } catch (IllegalArgumentException noSuchClass) {
      throw Trouble.badInput(String.valueOf(noSuchClass.getMessage()));
    }
  }

  /** A database that is rebuilt from the export would never make these calls. */
  private void warnOfTasks(Session session) {
    Map<String, ClassInfo.Signature> declared = session.schema().tasks();
    for (TaskStatistics task : session.tasks().statistics()) {
      long count = task.ready() + task.running() + task.waiting() + task.failed();
      String owner = requireNonNull(declared.get(task.task())).owner();
      if (count > 0
          && !owner.isEmpty()
          && (Ancestry.isA(session.schema(), owner, className)
              || Ancestry.isA(session.schema(), className, owner))) {
        terminal
            .err()
            .println(
                "warning: an export holds no tasks, and "
                    + task.task()
                    + " has "
                    + count
                    + " unfinished or failed; 'tenet backup' keeps them");
      }
    }
  }
}
