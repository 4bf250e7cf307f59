package dev.tenet.internal.cli.operate;

import dev.tenet.Answers;
import dev.tenet.LongTransaction;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.LongOptions;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.command.UserOption;
import dev.tenet.internal.cli.output.Explanations;
import dev.tenet.internal.cli.output.Table;
import dev.tenet.internal.cli.output.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "long",
    description = "List the open long transactions, or show, answer, finish or cancel one.",
    footer = {"", "Example: tenet long --db data redesign --finish"})
public final class LongCommand implements Subcommand {
  private static final int MOST_LISTED = 1_000;

  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Parameters(
      arity = "0..1",
      paramLabel = "NAME",
      description = "One of them; 'tenet exec --in NAME' begins it.")
  @Nullable String name;

  @Option(
      names = "--answer",
      paramLabel = "ID=TEXT",
      description = "Answer a stored question. No text says that there is no other value.")
  Map<Long, String> answers = new LinkedHashMap<>();

  @Option(names = "--finish", description = "Run its pending checks, and end it.")
  boolean finish;

  @Option(
      names = "--cancel",
      description = "Make its compensating calls, run its pending checks, and end it.")
  boolean cancel;

  @Mixin final UserOption user = new UserOption();

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public LongCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    boolean writing = finish || cancel || !answers.isEmpty();
    String one = name;
    if (finish && cancel) {
      throw Trouble.badInput("give --finish or --cancel, not both");
    } else if (writing && one == null) {
      throw Trouble.badInput(
          "name the long transaction; 'tenet long --db " + database.place() + "' lists them");
    }
    try (Session session = database.open(writing)) {
      if (one == null) {
        list(session.read(tx -> tx.longTransactions(0, MOST_LISTED + 1)));
      } else if (writing) {
        user.on(session).write(tx -> act(LongOptions.named(tx, one)));
        terminal.say(finish ? "Finished " + one + "." : cancel ? "Cancelled " + one + "." : "ok");
      } else {
        show(
            session
                .read(tx -> LongOptions.named(tx, one).info())
                .orElseThrow(
                    () -> Trouble.badInput("there is no open long transaction '" + one + "'")));
      }
    }
    return Exit.DONE;
  }

  private void act(LongTransaction open) {
    answers.forEach((question, text) -> open.answer(question, text.isEmpty() ? null : text));
    if (finish) {
      open.finish();
    } else if (cancel) {
      open.cancel();
    }
  }

  private void list(List<LongTransaction.Info> all) {
    if (all.isEmpty()) {
      terminal.err().println("No long transaction is open.");
      return;
    }
    Table table = new Table(List.of("name", "began", "steps", "pending", "questions", "deadline"));
    all.stream()
        .limit(MOST_LISTED)
        .forEach(
            each ->
                table.add(
                    Arrays.asList(
                        each.name(),
                        each.began(),
                        each.steps(),
                        each.pending(),
                        (long) each.questions().size(),
                        each.deadline())));
    table.printAligned(terminal.out());
    if (all.size() > MOST_LISTED) {
      terminal.err().println("These are the oldest " + MOST_LISTED + ".");
    }
  }

  private void show(LongTransaction.Info open) {
    terminal.say(
        open.name()
            + ": "
            + Text.count(open.steps(), "step", "steps")
            + " since "
            + open.began()
            + ", "
            + Text.count(open.compensations(), "compensating call", "compensating calls")
            + (open.deadline() == null ? "" : ", cancels itself at " + open.deadline()));
    open.checks().forEach(check -> terminal.say("  pending: " + Explanations.of(check)));
    if (open.pending() > open.checks().size()) {
      terminal.say("  and " + (open.pending() - open.checks().size()) + " more");
    }
    for (LongTransaction.Question question : open.questions()) {
      terminal.say(
          "  question "
              + question.id()
              + " on "
              + question.object()
              + ": "
              + question.prompt()
              + (question.direction() == Answers.Direction.NONE
                  ? ""
                  : " ("
                      + (question.direction() == Answers.Direction.INCREASE ? "more" : "less")
                      + " than "
                      + question.previous()
                      + ")"));
    }
    if (open.failure() != null) {
      terminal.say("  " + open.failure());
    }
  }
}
