package dev.tenet.internal.cli.operate;

import dev.tenet.Message;
import dev.tenet.Session;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.RecordData;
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

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public MessagesCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    try (Session session = database.open(acknowledge)) {
      List<Message> messages = session.messages();
      messages.forEach(message -> terminal.out().println(Json.of(RecordData.of(message))));
      // If the output is lost, this throws, and the messages stay for the next time.
      terminal.flush();
      if (acknowledge) {
        session.acknowledge(messages);
      }
    }
    return Exit.DONE;
  }
}
