package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Schema;
import dev.tenet.Session;
import dev.tenet.Tenet;
import dev.tenet.internal.engine.session.Followed;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;

/** The engine's side of a simulation: its files and its session. */
final class Database implements AutoCloseable {
  final Host host;
  private final Path folder;
  final boolean onDisk;
  private final boolean hasDrl;
  Session session;

  /** The session without any planted fault around it. */
  Session opened;

  /** Null if there is no follower. */
  Followed followed;

  /** These two are for planting faults. */
  UnaryOperator<String> editSchema = yaml -> yaml;

  UnaryOperator<Session> tamper = opened -> opened;

  Database(Host host, Path folder, boolean onDisk, boolean hasDrl) {
    this.hasDrl = hasDrl;
    this.host = host;
    this.folder = folder;
    this.onDisk = onDisk;
  }

  Schema load(Plan plan) {
    return !hasDrl && plan.previous == null
        ? Schema.parse(editSchema.apply(new PlanText(plan).yaml()))
        : Schema.load(write(plan));
  }

  private Path write(Plan plan) {
    if (plan.previous != null) {
      write(plan.previous);
    }
    PlanText text = new PlanText(plan);
    Path file = folder.resolve(PlanText.file(plan));
    try {
      Files.writeString(
          Files.createDirectories(file.getParent()).resolve(PlanText.DRL_FILE), text.drl());
      return Files.writeString(file, editSchema.apply(text.yaml()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes the session first if there is one. Opening applies the schema if it is another. */
  void open(Schema wanted) {
    close();
    Tenet.Builder builder = host.builder(wanted, hasDrl).allowDrop();
    Tenet.Builder placed = onDisk ? builder.directory(folder.resolve("data")) : builder;
    opened = followed == null ? placed.open() : followed.open(wanted, placed);
    session = tamper.apply(opened);
  }

  void promoteFollower() {
    opened = followed.promote(opened);
    session = tamper.apply(opened);
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}
