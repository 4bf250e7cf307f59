package dev.tenet.internal.cli.shell;

import java.io.Closeable;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where the shell reads and prints. Any thread may print. */
interface Console extends Closeable {
  /** One entry, which goes on while a bracket is open; null at the end of the input. */
  @Nullable String read(String prompt);

  /** Whether a person reads each answer before the next entry. */
  boolean isInteractive();

  void result(String text);

  /** Prints what is not a result: an error, a warning, or what a rule did. */
  void notice(String text);

  /** Greets a person, and offers the words that may follow the text before the cursor. */
  default void start(String greeting, Function<String, List<String>> completions) {}
}
