package dev.tenet.internal.cli.data;

import dev.tenet.Import;
import dev.tenet.RefusedException;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.Violation;
import dev.tenet.internal.cli.command.DatabaseOption;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RepeatsOption;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.output.Table;
import dev.tenet.internal.cli.output.Text;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = "Create objects from CSV, TSV, JSON or JSON Lines files, in one transaction.",
    footer = {"", "Example: tenet import --db data Customer=customers.csv Order=orders.csv"})
public final class ImportCommand implements Subcommand {
  enum DecimalMark {
    POINT,
    COMMA
  }

  private final Terminal terminal;

  @Mixin final DatabaseOption database;

  @Parameters(
      arity = "1..*",
      paramLabel = "Class=FILE",
      description = "A class, and a file with a row for each new object.")
  List<String> pairs = new ArrayList<>();

  @Option(
      names = "--null",
      paramLabel = "TEXT",
      description = "Read this text like an empty cell; may be repeated.")
  List<String> nullTexts = new ArrayList<>();

  @Option(names = "--ignore-unknown", description = "Skip columns that match no attribute.")
  boolean ignoreUnknown;

  @Option(
      names = "--date-format",
      paramLabel = "PATTERN",
      description = "The form of dates, such as dd/MM/yyyy, if their column leaves it open.")
  @Nullable String dateFormat;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as windows-1250. UTF-8, UTF-16 and windows-1252 are detected.")
  @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "One character, or 'tab'. Comma, semicolon, tab and bar are detected.")
  @Nullable String delimiter;

  @Option(
      names = "--decimal-mark",
      paramLabel = "MARK",
      description = "point or comma, if a column leaves open what 1,234 means.")
  @Nullable DecimalMark decimalMark;

  @Option(names = "--dry-run", description = "List every violation, and save nothing.")
  boolean dryRun;

  @Option(
      names = "--no-triggers",
      description = "Check constraints, but fire no triggers or rules.")
  boolean noTriggers;

  @Mixin final RepeatsOption repeats = new RepeatsOption();

  public ImportCommand(Terminal terminal) {
    this.terminal = terminal;
    this.database = new DatabaseOption(terminal).with(repeats);
  }

  @Override
  public int run() {
    Import files = files();
    List<Violation> violations = new ArrayList<>();
    Map<String, Long> counts = new LinkedHashMap<>();
    try (Session session = database.open(!dryRun)) {
      try {
        database.transact(
            session,
            dryRun,
            tx -> counts.putAll(load(tx, dryRun ? files.onViolation(violations::add) : files)));
      } catch (RefusedException e) {
        if (violations.isEmpty()) {
          throw e;
        }
        list(violations, e);
        return Exit.REFUSED;
      }
      counts.forEach((type, count) -> terminal.say(type + ": " + count));
      long total = counts.values().stream().mapToLong(Long::longValue).sum();
      terminal.say(
          (dryRun ? "Would import " : "Imported ") + Text.count(total, "object", "objects") + ".");
    }
    return Exit.DONE;
  }

  private Map<String, Long> load(Transaction tx, Import files) {
    if (!terminal.isScreen(Terminal.Channel.ERR)) {
      return tx.importFiles(files);
    }
    try {
      return tx.importFiles(
          files.onProgress(
              rows -> terminal.showProgress(String.format(Locale.ROOT, "Rows read: %,d", rows))));
    } finally {
      terminal.showProgress("");
    }
  }

  private void list(List<Violation> violations, RefusedException refusal) {
    Table.ofViolations(violations).printAligned(terminal.out());
    terminal.flush();
    if (!refusal.rule().equals(violations.get(0).rule())) {
      // Such as an abort in a rule, beyond which nothing could be checked.
      terminal.err().println(refusal.getMessage());
    }
    terminal
        .err()
        .println(
            Text.count(violations.size(), "violation", "violations")
                + ". The import would be refused.");
  }

  private Import files() {
    Import files = Import.of(pairs.stream().map(ImportCommand::source).toList());
    for (String text : nullTexts) {
      files = files.nullText(text);
    }
    files =
        decimalMark == null
            ? files
            : files.decimalMark(decimalMark == DecimalMark.POINT ? '.' : ',');
    files = dateFormat == null ? files : files.dateFormat(dateFormat);
    files = encoding == null ? files : files.encoding(charset(encoding));
    files = delimiter == null ? files : delimited(files, delimiter);
    files = ignoreUnknown ? files.ignoreUnknown() : files;
    return noTriggers ? files.withoutTriggers() : files;
  }

  private static Import.Source source(String pair) {
    int equals = pair.indexOf('=');
    if (equals < 1 || equals == pair.length() - 1) {
      throw Trouble.badInput(
          "'" + pair + "' must be a class and a file, such as Customer=customers.csv");
    }
    return new Import.Source(pair.substring(0, equals), Path.of(pair.substring(equals + 1)));
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Trouble.badInput(
          "there is no encoding '" + name + "'; common ones are UTF-8, UTF-16 and windows-1252");
    }
  }

  private static Import delimited(Import files, String given) {
    String text = given.equals("tab") || given.equals("\\t") ? "\t" : given;
    if (text.length() != 1) {
      throw Trouble.badInput("--delimiter takes one character or 'tab', not '" + given + "'");
    }
    try {
      return files.delimiter(text.charAt(0));
    } catch (IllegalArgumentException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    }
  }
}
