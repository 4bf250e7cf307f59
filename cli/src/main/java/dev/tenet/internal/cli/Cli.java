package dev.tenet.internal.cli;

import static java.util.Objects.requireNonNullElse;

import dev.tenet.RefusedException;
import dev.tenet.StorageException;
import dev.tenet.TenetException;
import dev.tenet.internal.cli.command.ApplicationClasses;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.RootCommand;
import dev.tenet.internal.cli.command.Subcommand;
import dev.tenet.internal.cli.command.Target;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.command.Trouble;
import dev.tenet.internal.cli.data.ExecCommand;
import dev.tenet.internal.cli.data.ExportCommand;
import dev.tenet.internal.cli.data.ImportCommand;
import dev.tenet.internal.cli.data.QueryCommand;
import dev.tenet.internal.cli.data.WhyCommand;
import dev.tenet.internal.cli.operate.BackupCommand;
import dev.tenet.internal.cli.operate.CompactCommand;
import dev.tenet.internal.cli.operate.FailuresCommand;
import dev.tenet.internal.cli.operate.LongCommand;
import dev.tenet.internal.cli.operate.MessagesCommand;
import dev.tenet.internal.cli.operate.TasksCommand;
import dev.tenet.internal.cli.operate.ValidateCommand;
import dev.tenet.internal.cli.operate.VerifyCommand;
import dev.tenet.internal.cli.scenario.RunCommand;
import dev.tenet.internal.cli.scenario.TestCommand;
import dev.tenet.internal.cli.schema.ApplyCommand;
import dev.tenet.internal.cli.schema.CheckCommand;
import dev.tenet.internal.cli.schema.GenerateCommand;
import dev.tenet.internal.cli.schema.RulesCommand;
import dev.tenet.internal.cli.schema.VersionsCommand;
import dev.tenet.internal.cli.serve.ServeCommand;
import dev.tenet.internal.cli.serve.ServerNote;
import dev.tenet.internal.cli.shell.ShellCommand;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Urls;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.ServiceConfigurationError;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command line, and turns each way of failing into a message and an exit status. */
final class Cli {
  private final Terminal terminal;
  private final Consumer<Boolean> showLogs;
  private final RootCommand root = new RootCommand();

  Cli(Terminal terminal, Consumer<Boolean> showLogs) {
    this.terminal = terminal;
    this.showLogs = showLogs;
  }

  int run(String... arguments) {
    try {
      if (Arrays.stream(arguments).anyMatch(Arguments::isGarbled)) {
        throw Trouble.badInput("an argument is not valid UTF-8");
      }
      int status = execute(parser().parseArgs(arguments));
      terminal.flush();
      return status;
    } catch (RuntimeException
        | ServiceConfigurationError
        | OutOfMemoryError
        | StackOverflowError e) {
      terminal.out().flush();
      int status = report(e, terminal.err());
      if (root.verbose && !(e instanceof ParameterException)) {
        e.printStackTrace(terminal.err());
      }
      return status;
    } finally {
      terminal.err().flush();
    }
  }

  CommandLine parser() {
    CommandLine parser =
        new CommandLine(root)
            .addSubcommand(new CheckCommand(terminal))
            .addSubcommand(new RunCommand(terminal))
            .addSubcommand(new TestCommand(terminal))
            .addSubcommand(new ApplyCommand(terminal))
            .addSubcommand(new VersionsCommand(terminal))
            .addSubcommand(new ExecCommand(terminal))
            .addSubcommand(new QueryCommand(terminal))
            .addSubcommand(new ImportCommand(terminal))
            .addSubcommand(new ExportCommand(terminal))
            .addSubcommand(new ShellCommand(terminal))
            .addSubcommand(new ServeCommand(terminal))
            .addSubcommand(new MessagesCommand(terminal))
            .addSubcommand(new TasksCommand(terminal))
            .addSubcommand(new FailuresCommand(terminal))
            .addSubcommand(new LongCommand(terminal))
            .addSubcommand(new ValidateCommand(terminal))
            .addSubcommand(new RulesCommand(terminal))
            .addSubcommand(new WhyCommand(terminal))
            .addSubcommand(new GenerateCommand(terminal))
            .addSubcommand(new VerifyCommand(terminal))
            .addSubcommand(new BackupCommand(terminal))
            .addSubcommand(new CompactCommand(terminal));
    parser
        .getCommandSpec()
        .version(
            "tenet "
                + requireNonNullElse(
                    Cli.class.getPackage().getImplementationVersion(), "(development build)"));
    return parser
        .registerConverter(Path.class, Cli::path)
        .registerConverter(Target.class, Cli::target)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setColorScheme(Help.defaultColorScheme(Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  /** An unset shell variable would mean the working directory, and a URL would become one. */
  private static Path path(String text) {
    if (text.isEmpty()) {
      throw new CommandLine.TypeConversionException("it is empty; give a path");
    }
    String url = Urls.shortened(text);
    if (url != null && !exists(text)) {
      throw new CommandLine.TypeConversionException(
          "'"
              + url
              + "' looks like a URL, but Tenet takes a path on this machine, such as data; if it is one, put ./ in front");
    }
    return Path.of(text);
  }

  private static Target target(String text) {
    try {
      return Target.parse(text);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(String.valueOf(e.getMessage()));
    }
  }

  /** The parser quotes the arguments that it cannot place. */
  private static String masked(@Nullable String message) {
    return String.valueOf(message)
        .replaceAll("(?i)(password=)\\S*?(?='?(,? |$))", "$1...")
        .replaceAll("//[^/\\s]*@", "//...@")
        .replaceAll("(kafka://[^?\\s]*\\?)[^']*", "$1...");
  }

  private static boolean exists(String path) {
    try {
      return Files.exists(Path.of(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private int execute(ParseResult parsed) {
    showLogs.accept(root.verbose);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Exit.DONE;
    }
    if (!parsed.hasSubcommand()) {
      parsed.commandSpec().commandLine().usage(terminal.err());
      return Exit.BAD_INPUT;
    }
    try {
      Subcommand command = (Subcommand) parsed.subcommand().commandSpec().userObject();
      return ApplicationClasses.run(root.classPath(), command::run);
    } catch (StorageException e) {
      if (parsed.subcommand().<Object>matchedOptionValue("--db", "") instanceof Target target) {
        target.place().directory().ifPresent(directory -> ServerNote.rejectIfHeld(directory, e));
      }
      throw e;
    }
  }

  private static int report(Throwable error, PrintWriter err) {
    if (error instanceof ParameterException usage) {
      err.println("tenet: " + masked(usage.getMessage()));
      UnmatchedArgumentException.printSuggestions(usage, err);
      err.println("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return Exit.BAD_INPUT;
    }
    if (error instanceof Trouble
        || error instanceof StorageException
        || error instanceof ServiceConfigurationError
        || error instanceof InvalidPathException) {
      err.println("tenet: " + error.getMessage());
      return error instanceof Trouble trouble
          ? trouble.status()
          : error instanceof StorageException ? Exit.STORAGE : Exit.BAD_INPUT;
    }
    if (error instanceof TenetException || error instanceof ProblemException) {
      err.println(error.getMessage());
      return error instanceof RefusedException ? Exit.REFUSED : Exit.BAD_INPUT;
    }
    err.println(
        error instanceof OutOfMemoryError
            ? "tenet: out of memory; give Java more, as with TENET_OPTS=-Xmx8g"
            : "tenet: internal error: "
                + error
                + "\nRun it again with --verbose, and report what that prints.");
    return Exit.STORAGE;
  }
}
