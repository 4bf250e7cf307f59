package dev.tenet.internal.cli.operate;

import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "tasks",
    description = "List the unfinished tasks, or the successes that came too late.",
    footer = {"", "Example: tenet tasks --db data --task Invoice.charge"})
public final class TasksCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Option(names = "--task", paramLabel = "NAME", description = "Only the tasks of this full name.")
  String task = "";

  @Option(names = "--limit", paramLabel = "N", description = "The most to list; by default 1000.")
  int limit = 1_000;

  @Option(names = "--late", description = "List the late successes.")
  boolean late;

  @Option(
      names = "--dismiss",
      paramLabel = "ID",
      description = "Take this late success off its list.")
  List<Long> dismiss = new ArrayList<>();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public TasksCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    try (Session session = database.open(!dismiss.isEmpty())) {
      if (!dismiss.isEmpty()) {
        session.write(tx -> dismiss.forEach(tx::dismiss));
        dismiss.forEach(id -> terminal.say("Dismissed " + id + "."));
      } else if (late) {
        print(
            session.read(tx -> tx.lateSuccesses(0, Integer.MAX_VALUE)).stream()
                .filter(each -> task.isEmpty() || each.task().equals(task))
                .limit(Math.max(0, limit))
                .toList(),
            "late successes",
            List.of("id", "task", "object", "task id", "reported", "result"),
            each ->
                Arrays.asList(
                    each.id(),
                    each.task(),
                    each.object(),
                    each.taskId(),
                    each.ended(),
                    each.detail()));
      } else {
        print(
            session.read(tx -> tx.tasks(task, 0, limit)),
            "unfinished tasks",
            List.of("id", "task", "object", "state", "waits for", "attempts", "error"),
            each ->
                Arrays.asList(
                    each.id(),
                    each.task(),
                    each.object(),
                    each.state(),
                    each.waitsFor(),
                    each.attempts(),
                    each.error()));
      }
    } catch (IllegalArgumentException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    }
    return Exit.DONE;
  }

  private <T> void print(
      List<T> items,
      String plural,
      List<String> columns,
      Function<T, List<@Nullable Object>> cells) {
    if (items.isEmpty()) {
      terminal.err().println("No " + plural + ".");
      return;
    }
    Table table = new Table(columns);
    items.forEach(each -> table.add(cells.apply(each)));
    table.printAligned(terminal.out());
    if (items.size() == limit) {
      terminal.flush();
      terminal.err().println("There may be more; raise --limit.");
    }
  }
}
