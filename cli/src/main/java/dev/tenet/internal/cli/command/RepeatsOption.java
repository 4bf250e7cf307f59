package dev.tenet.internal.cli.command;

import dev.tenet.Tenet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --max-repeats} option, of the commands that can set rules off. */
public final class RepeatsOption {
  @Option(
      names = "--max-repeats",
      paramLabel = "N",
      description = "How often in a row one rule may act on one object; the default is 100.")
  @Nullable Long limit;

  public Tenet.Builder on(Tenet.Builder builder) {
    if (limit != null && limit <= 0) {
      throw Trouble.badInput("--max-repeats must be positive, but is " + limit);
    }
    return limit == null ? builder : builder.maxRepeats(limit);
  }
}
