package dev.tenet.internal.cli.serve;

import dev.tenet.StorageException;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Trouble;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A file that names the server which holds a database. It only improves a message; the lock is
 * elsewhere.
 */
public final class ServerNote implements AutoCloseable {
  private static final String NAME = "tenet.server";
  private static final Pattern CONTENT = Pattern.compile("(\\d{1,18}) (\\S+)\n");

  private final @Nullable Path file;

  /** A database in memory has no directory, and gets no note. */
  ServerNote(@Nullable Path directory) {
    file = directory == null ? null : directory.resolve(NAME);
  }

  void write(URI address) {
    try {
      if (file != null) {
        Files.writeString(file, ProcessHandle.current().pid() + " " + address + "\n");
      }
    } catch (IOException e) {
      throw new Trouble(Exit.STORAGE, "cannot write " + file + ": " + e.getMessage());
    }
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      // A note whose process has ended is ignored.
    }
  }

  /** For a database that could not be opened: throws a better message, if a server is the cause. */
  public static void rejectIfHeld(Path directory, StorageException failure) {
    // A killed server leaves its note, and its process id may be used again.
    if (!failure.getMessage().contains("already open")) {
      return;
    }
    Matcher note;
    try {
      note = CONTENT.matcher(Files.readString(directory.resolve(NAME)));
    } catch (IOException noNote) {
      return;
    }
    if (note.matches() && ProcessHandle.of(Long.parseLong(note.group(1))).isPresent()) {
      throw new Trouble(
          Exit.STORAGE,
          "the database "
              + directory
              + " is in use by 'tenet serve' (process "
              + note.group(1)
              + ").\nStop it first with 'kill "
              + note.group(1)
              + "'. To query or change objects while it runs, use "
              + note.group(2));
    }
  }
}
