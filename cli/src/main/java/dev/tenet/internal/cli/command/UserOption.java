package dev.tenet.internal.cli.command;

import dev.tenet.Session;
import dev.tenet.Transactor;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --user} option. */
public final class UserOption {
  @Option(names = "--user", paramLabel = "NAME", description = "What user() gives.")
  @Nullable String name;

  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The session, under that name if one was given. */
  public Transactor on(Session session) {
    return name == null ? session : session.as(name);
  }
}
