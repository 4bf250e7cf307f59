package dev.tenet;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** An open database. It is thread-safe, and holds its directory until it is closed. */
public interface Session extends Transactor, AutoCloseable {
  /** Runs transactions in which {@code user()} is this name. */
  Transactor as(String user);

  /** The schema in force. */
  Schema schema();

  /** The messages that no handler has taken and nobody has acknowledged, oldest first. */
  List<Message> messages();

  /** Marks messages as delivered, durably. */
  void acknowledge(Collection<Message> messages);

  /** Runs all work that is due, then waits until the handlers have been offered every message. */
  void settle();

  /** When the next deadline, retry or time event falls due. */
  Optional<Instant> nextDue();

  /** Finishes the work in hand and releases the directory. Closing again does nothing. */
  @Override
  void close();
}
