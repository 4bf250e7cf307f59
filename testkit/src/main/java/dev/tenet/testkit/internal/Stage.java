package dev.tenet.testkit.internal;

import static java.util.Objects.requireNonNull;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.Transactor;
import dev.tenet.Variables;
import dev.tenet.testkit.VirtualClock;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The database, clock and variables of one run of one scenario. */
final class Stage implements AutoCloseable {
  private final VirtualClock clock;
  private final Narrator narrator;
  private final ScriptedAnswers answers;
  private final Consumer<Tenet.Builder> settings;
  private final @Nullable TempFolder folder;
  private Schema schema;
  private Variables variables = Variables.none();
  private @Nullable Session session;
  private @Nullable FileWorker worker;

  Stage(
      Schema schema,
      Instant start,
      boolean onDisk,
      Consumer<Tenet.Builder> settings,
      Consumer<String> lines) {
    this.schema = schema;
    this.clock = new VirtualClock(start);
    this.narrator = new Narrator(clock.withZone(schema.zone()), lines);
    this.answers = new ScriptedAnswers(narrator);
    this.settings = settings;
    this.folder = onDisk ? TempFolder.create() : null;
  }

  void open() {
    Tenet.Builder builder = Tenet.builder(schema).answers(answers);
    settings.accept(builder);
    builder.clock(clock).onCommit(narrator::commit);
    if (folder != null) {
      builder.directory(folder.path());
    }
    session = builder.open();
    worker = new FileWorker(session, narrator);
    settle();
  }

  /** Runs what is due, and takes the attempts that may begin. */
  void settle() {
    session().settle();
    worker().takeAll();
  }

  FileWorker worker() {
    return requireNonNull(worker);
  }

  /** Closes the session. The next one opens with the schema that is in force now. */
  void shutDown() {
    Session closing = session();
    schema = closing.schema();
    session = null;
    closing.close();
  }

  Session session() {
    return requireNonNull(session, "the database is closed");
  }

  Transactor as(@Nullable String user) {
    return user == null ? session() : session().as(user);
  }

  VirtualClock clock() {
    return clock;
  }

  Narrator narrator() {
    return narrator;
  }

  ScriptedAnswers answers() {
    return answers;
  }

  Variables variables() {
    return variables;
  }

  void remember(Variables committed) {
    variables = committed;
  }

  @Override
  public void close() {
    try (folder) {
      if (session != null) {
        session.close();
      }
    }
  }
}
