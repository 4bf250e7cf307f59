package dev.tenet.internal.cli.serve;

import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Trouble;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that names the server which holds a database. It lets other commands find that server; the
 * lock is elsewhere.
 */
public final class ServerNote implements AutoCloseable {
  private static final String NAME = "tenet.server";
  private static final Pattern CONTENT = Pattern.compile("(\\d{1,18}) (\\S+)\n");

  record Holder(long process, URI address) {}

  private final @Nullable Path directory;

  /** A database that has no directory gets no note. */
  ServerNote(@Nullable Path directory) {
    this.directory = directory;
  }

  void write(URI address, String operatorToken, @Nullable Path certificate) {
    try {
      if (directory != null) {
        OperatorKey.write(directory, operatorToken, certificate);
        Files.writeString(
            directory.resolve(NAME), ProcessHandle.current().pid() + " " + address + "\n");
      }
    } catch (IOException e) {
      throw new Trouble(Exit.STORAGE, "cannot write in " + directory + ": " + e.getMessage());
    }
  }

  @Override
  public void close() {
    try {
      if (directory != null) {
        Files.deleteIfExists(directory.resolve(NAME));
        Files.deleteIfExists(directory.resolve(OperatorKey.FILE));
      }
    } catch (IOException e) {
      // A note whose process has ended is ignored.
    }
  }

  /** For a database that could not be opened: throws a better message, if a server is the cause. */
  public static void rejectIfHeld(Path directory, StorageException failure) {
    holder(directory, failure)
        .ifPresent(
            server -> {
              throw new Trouble(
                  Exit.STORAGE,
                  "the database "
                      + directory
                      + " is in use by 'tenet serve' (process "
                      + server.process()
                      + ").\nStop it first with 'kill "
                      + server.process()
                      + "'. To query or change objects while it runs, use "
                      + server.address());
            });
  }

  static Optional<Holder> holder(Path directory, StorageException failure) {
    // A killed server leaves its note, and its process id may be used again.
    if (!failure.getMessage().contains("already open")) {
      return Optional.empty();
    }
    try {
      Matcher note = CONTENT.matcher(Files.readString(directory.resolve(NAME)));
      return note.matches() && ProcessHandle.of(Long.parseLong(note.group(1))).isPresent()
          ? Optional.of(new Holder(Long.parseLong(note.group(1)), new URI(note.group(2))))
          : Optional.empty();
    } catch (IOException | URISyntaxException noNote) {
      return Optional.empty();
    }
  }
}
