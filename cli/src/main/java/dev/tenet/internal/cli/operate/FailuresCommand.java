package dev.tenet.internal.cli.operate;

import dev.tenet.Failure;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "failures",
    description = "List the separate actions and tasks that have failed for good.",
    footer = {"", "Example: tenet failures --db data --retry 7"})
public final class FailuresCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Option(
      names = "--retry",
      paramLabel = "ID",
      description = "Run this one again, with fresh retries.")
  List<Long> retry = new ArrayList<>();

  @Option(names = "--discard", paramLabel = "ID", description = "Take this one off the list.")
  List<Long> discard = new ArrayList<>();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public FailuresCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    boolean writing = !retry.isEmpty() || !discard.isEmpty();
    try (Session session = database.open(writing)) {
      if (writing) {
        session.write(this::resolve);
        retry.forEach(id -> terminal.say("Retried " + id + "."));
        discard.forEach(id -> terminal.say("Discarded " + id + "."));
      } else {
        list(session.read(Transaction::failures));
      }
    }
    return Exit.DONE;
  }

  private void resolve(Transaction tx) {
    List<Long> listed = tx.failures().stream().map(Failure::id).toList();
    Set<Long> seen = new HashSet<>();
    for (long id : Stream.concat(retry.stream(), discard.stream()).toList()) {
      if (!listed.contains(id)) {
        throw Trouble.badInput(
            "there is no failure "
                + id
                + "; 'tenet failures --db "
                + database.place()
                + "' lists them");
      }
      if (!seen.add(id)) {
        throw Trouble.badInput("failure " + id + " is given twice");
      }
    }
    retry.forEach(tx::retry);
    discard.forEach(tx::discard);
  }

  private void list(List<Failure> failures) {
    if (failures.isEmpty()) {
      terminal.err().println("No failures.");
      return;
    }
    Table table = new Table(List.of("id", "rule", "object", "attempts", "message"));
    failures.forEach(
        each ->
            table.add(
                Arrays.asList(
                    each.id(), each.rule(), each.object(), each.attempts(), each.message())));
    table.printAligned(terminal.out());
  }
}
