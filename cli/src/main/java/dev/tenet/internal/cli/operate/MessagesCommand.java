package dev.tenet.internal.cli.operate;

import dev.tenet.Message;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.RecordData;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "messages",
    description = "Print the undelivered messages as JSON lines, oldest first.",
    footer = {"", "Example: tenet messages --db data --ack >> outbox.jsonl"})
public final class MessagesCommand implements Subcommand {
  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Option(names = "--ack", description = "Mark them as delivered, once they are printed.")
  boolean acknowledge;

  @Option(
      names = "--set-aside",
      paramLabel = "ID",
      description = "Stop offering this message to the application's handlers.")
  List<Long> setAside = new ArrayList<>();

  @Option(
      names = "--put-back",
      paramLabel = "ID",
      description = "Offer this message to them again.")
  List<Long> putBack = new ArrayList<>();

  @Option(names = "--aside", description = "Only the messages that are set aside.")
  boolean onlyAside;

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public MessagesCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    if (!setAside.isEmpty() || !putBack.isEmpty()) {
      return steer();
    }
    try (Session session = database.open(acknowledge)) {
      List<Message> messages =
          onlyAside ? session.outbox().aside(0, Integer.MAX_VALUE) : session.messages();
      messages.forEach(message -> terminal.out().println(Json.of(RecordData.of(message))));
      // If the output is lost, this throws, and the messages stay for the next time.
      terminal.flush();
      if (acknowledge) {
        session.acknowledge(messages);
      }
    }
    return Exit.DONE;
  }

  private int steer() {
    if (acknowledge || onlyAside) {
      throw Trouble.badInput(
          "--set-aside and --put-back print no messages, so they do not go with --ack or --aside");
    }
    try (Session session = database.openToWrite()) {
      for (long id : setAside) {
        session.outbox().setAside(id);
        terminal.say("Set " + id + " aside.");
      }
      for (long id : putBack) {
        session.outbox().putBack(id);
        terminal.say("Put " + id + " back.");
      }
    } catch (IllegalArgumentException noSuchMessage) {
      throw Trouble.badInput(String.valueOf(noSuchMessage.getMessage()));
    }
    return Exit.DONE;
  }
}
