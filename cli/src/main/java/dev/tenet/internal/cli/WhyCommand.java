package dev.tenet.internal.cli;

import dev.tenet.Entity;
import dev.tenet.Explanation;
import dev.tenet.ObjectRef;
import dev.tenet.Revision;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.cli.output.ExplanationData;
import dev.tenet.internal.cli.output.Explanations;
import dev.tenet.internal.cli.output.Json;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "why",
    description =
        "Explain a value by its inputs, or show an object's history and what it waits for.",
    footer = {"", "Example: tenet why --db data \"Customer['Ada'].balance\""})
final class WhyCommand implements Subcommand {
  /** How messages name an object that has no key. The language has no such form. */
  private static final Pattern BY_ID =
      Pattern.compile("(\\p{L}[\\p{L}\\p{N}_]*)#(\\d{1,18})(.*)", Pattern.DOTALL);

  private final Terminal terminal;
  @Mixin final Database database;

  @Parameters(
      paramLabel = "EXPRESSION",
      description = "A value or an object. It may start with a name such as Line#5.")
  String expression = "";

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
  Explanations.Form format = Explanations.Form.TEXT;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "The most changes and triggers to show; by default 20.")
  int limit = 20;

  WhyCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new Database(terminal);
  }

  @Override
  public int run() {
    if (limit < 0) {
      throw Trouble.badInput("--limit cannot be negative");
    }
    Explanations.Answer answer;
    try (Session session = database.openToRead()) {
      answer = session.read(this::ask);
    }
    terminal.say(
        format == Explanations.Form.JSON
            ? Json.of(ExplanationData.of(answer))
            : Explanations.of(answer));
    return Exit.DONE;
  }

  private Explanations.Answer ask(Transaction tx) {
    Matcher byId = BY_ID.matcher(expression.strip());
    if (!byId.matches()) {
      return answer(tx, tx.why(expression, Map.of()));
    }
    long id = Long.parseLong(byId.group(2));
    Entity object =
        tx.byId(id).filter(found -> found.className().equals(byId.group(1))).orElse(null);
    // A name of the same length keeps the columns of any error right.
    String name = byId.group(1) + "_" + byId.group(2);
    if (object != null) {
      return answer(tx, tx.why(name + byId.group(3), Map.of(name, object)));
    }
    List<Revision> history = tx.history(id, null, Math.max(1, limit));
    if (history.isEmpty()
        || !byId.group(3).isEmpty()
        || !history.get(0).change().object().className().equals(byId.group(1))) {
      throw Trouble.badInput("there is no " + byId.group(1) + "#" + id);
    }
    return new Explanations.Answer(null, history.get(0).change().object(), history, List.of());
  }

  private Explanations.Answer answer(Transaction tx, Explanation value) {
    if (value.value() instanceof ObjectRef object) {
      return new Explanations.Answer(
          value.attribute() == null ? null : value,
          object,
          tx.history(object.id(), null, limit),
          tx.waiting(tx.byId(object.id()).orElseThrow(), limit));
    }
    return new Explanations.Answer(
        value,
        null,
        value.object() == null
            ? List.of()
            : tx.history(value.object().id(), value.attribute(), limit),
        List.of());
  }
}
