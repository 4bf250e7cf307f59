package dev.tenet.internal.cli.shell;

import static java.util.Objects.requireNonNull;

import dev.tenet.RefusedException;
import dev.tenet.Schema;
import dev.tenet.SchemaException;
import dev.tenet.TenetException;
import dev.tenet.Transaction;
import dev.tenet.Transactor;
import dev.tenet.Variables;
import dev.tenet.internal.cli.output.Format;
import dev.tenet.internal.json.Snapshot;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads entries and runs them, each as a transaction unless {@code begin} has opened one. */
final class Repl {
  private static final String HELP =
      """
      An expression prints its value:   [c.name for c in Customer if c.balance > 0]
      Statements run as a transaction:  let ada = create Customer(name = 'Ada')
      begin      starts a transaction of several entries; timers wait until it ends
      commit     saves it
      rollback   undoes it
      exit       leaves, as does Ctrl-D
      Tab completes names, and an entry goes on while a bracket is open.""";

  private static final Pattern STATEMENT =
      Pattern.compile(
          "(?s)\\s*(let|create|delete|for|attempt|activate|deactivate|emit|warn|abort|enforce|suspend|ignore|clear|fire|solve)\\b.*|\\s*forget\\s+(?!(and|or|in|is|as|not|implies)\\b)[\\p{L}_(\\[].*|if\\b(?!.*\\bthen\\b).*|[^{]*[^=!<>{]=(?!=).*|.*;.*");

  /** Leaves a transaction's callback, which undoes it. */
  private static final class RolledBack extends RuntimeException {}

  private final Schema schema;
  private final Transactor transactor;
  private final Console console;
  private Variables variables = Variables.none();
  private boolean ended;
  private boolean hadErrors;
  private boolean hadRefusals;

  Repl(Schema schema, Transactor transactor, Console console) {
    this.schema = schema;
    this.transactor = transactor;
    this.console = console;
  }

  /** Runs until {@code exit} or the end of the input. */
  void run() {
    console.start(
        "Schema " + schema.name() + ". Type 'help' for help, or 'exit'.",
        before -> new Completions(schema, variables).at(before));
    while (!ended) {
      String entry = console.read(schema.name() + "> ");
      Variables before = variables;
      try {
        runAlone(entry);
      } catch (RefusedException | SchemaException e) {
        variables = before;
        report(e, e.getMessage());
      } catch (RolledBack e) {
        variables = before;
        hadRefusals |= ended;
        console.notice(ended ? "The open transaction was rolled back." : "Rolled back.");
      }
    }
  }

  boolean hadErrors() {
    return hadErrors;
  }

  boolean hadRefusals() {
    return hadRefusals;
  }

  private void runAlone(@Nullable String entry) {
    switch (command(entry)) {
      case "" -> {}
      case "begin" -> {
        transactor.write(this::converse);
        console.result("ok");
      }
      case "commit", "rollback" -> misuse("No transaction is open; 'begin' starts one.");
      case "exit" -> ended = true;
      case "help" -> console.result(HELP);
      default -> {
        String text = requireNonNull(entry);
        evaluate(
            text,
            () -> transactor.read(tx -> Snapshot.of(tx.query(text, variables))),
            () -> {
              transactor.write(tx -> variables = tx.execute(text, variables));
              console.result("ok");
            });
      }
    }
  }

  /** The entries of an open transaction. One that fails is undone, and the transaction goes on. */
  private void converse(Transaction tx) {
    while (true) {
      String entry = console.read(schema.name() + "*> ");
      switch (command(entry)) {
        case "" -> {}
        case "begin" -> misuse("A transaction is already open.");
        case "commit" -> {
          return;
        }
        case "rollback" -> throw new RolledBack();
        case "exit" -> {
          ended = true;
          throw new RolledBack();
        }
        case "help" -> console.result(HELP);
        default -> runWithin(tx, requireNonNull(entry));
      }
    }
  }

  private void runWithin(Transaction tx, String text) {
    Variables before = variables;
    TenetException failure;
    try {
      failure =
          tx.attempt(
                  () ->
                      evaluate(
                          text,
                          () -> Snapshot.of(tx.query(text, variables)),
                          () -> variables = tx.execute(text, variables)))
              .orElse(null);
    } catch (SchemaException e) {
      failure = e;
    }
    if (failure == null) {
      return;
    }
    variables = before;
    if (console.isInteractive()) {
      report(
          failure,
          failure.getMessage().replace("\nNothing was saved.", "")
              + "\nThat entry had no effect; the transaction is still open.");
    } else {
      // Nobody is there to decide whether the rest still makes sense, and 'commit' would save a
      // part.
      skipToTheEnd();
      throw failure;
    }
  }

  private void skipToTheEnd() {
    String command;
    do {
      command = command(console.read(""));
    } while (!List.of("commit", "rollback", "exit").contains(command));
    ended = command.equals("exit");
  }

  /**
   * Only the checker can tell a method that writes from one that reads, so a query is tried first.
   */
  private void evaluate(String text, Supplier<Snapshot> query, Runnable statements) {
    try {
      StringWriter table = new StringWriter();
      Format.TABLE.print(query.get(), new PrintWriter(table));
      console.result(table.toString().isEmpty() ? "(none)" : table.toString().stripTrailing());
    } catch (SchemaException asQuery) {
      try {
        statements.run();
      } catch (SchemaException asStatements) {
        throw STATEMENT.matcher(Entries.code(text)).matches() ? asStatements : asQuery;
      }
    }
  }

  private static String command(@Nullable String entry) {
    String word = entry == null ? "exit" : Entries.code(entry).strip().replaceFirst("\\s*;$", "");
    return word.equals("quit") ? "exit" : word;
  }

  private void misuse(String message) {
    hadErrors = true;
    console.notice(message);
  }

  private void report(TenetException failure, String message) {
    hadErrors |= failure instanceof SchemaException;
    hadRefusals |= failure instanceof RefusedException;
    console.notice(message);
  }
}
