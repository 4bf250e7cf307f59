package dev.tenet.internal.cli.command;

import dev.tenet.LongTransaction;
import dev.tenet.Transaction;
import dev.tenet.internal.json.Deadlines;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make a transaction a step of a long one. */
public final class LongOptions {
  @Option(
      names = "--in",
      paramLabel = "NAME",
      description = "Run as a step of this long transaction, and begin it if need be.")
  @Nullable String name;

  @Option(
      names = "--deadline",
      paramLabel = "WHEN",
      description =
          "With --in: cancel it then, unless it has ended. A duration such as 3d, or an instant.")
  @Nullable String deadline;

  public static LongTransaction named(Transaction tx, String name) {
    try {
      return tx.longTransaction(name);
    } catch (IllegalArgumentException e) {
      throw Trouble.badInput(String.valueOf(e.getMessage()));
    }
  }

  public void apply(Transaction tx) {
    if (name == null && deadline != null) {
      throw Trouble.badInput("--deadline goes with --in");
    }
    if (name != null) {
      LongTransaction open = named(tx, name);
      open.step();
      try {
        if (deadline != null) {
          open.cancelAt(Deadlines.parse(deadline, tx));
        }
      } catch (IllegalArgumentException e) {
        throw Trouble.badInput("--deadline: " + e.getMessage());
      }
    }
  }
}
