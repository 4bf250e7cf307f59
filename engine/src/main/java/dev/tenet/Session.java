package dev.tenet;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * An open database. It is thread-safe, and if the database is a directory, holds that until it is
 * closed.
 */
public interface Session extends Transactor, AutoCloseable {
  /** Runs transactions in which {@code user()} is this name. */
  Transactor as(String user);

  /** The schema in force. */
  Schema schema();

  /** The versions above 0 that have been applied, oldest first. The latest 1,000 are kept. */
  List<AppliedVersion> versions();

  /** The messages that no handler has taken and nobody has acknowledged, oldest first. */
  List<Message> messages();

  /** One page of those: the first {@code limit} whose ids are greater than {@code afterId}. */
  List<Message> messages(long afterId, int limit);

  /** Counts for monitoring. Their cost does not depend on the amount of data. */
  Statistics statistics();

  /** Where this instance stands, if the database is one that instances share. It never waits. */
  Optional<Cluster> cluster();

  /** Says which message holds up the others, and lets it be set aside. */
  Outbox outbox();

  /** The tasks, for workers that ask for them. */
  TaskQueue tasks();

  /** Marks messages as delivered, durably. Handlers are no longer offered them. */
  void acknowledge(Collection<Message> messages);

  /**
   * Runs all work that is due, then waits until the handlers have been offered every message, or
   * the caller is interrupted. It also waits for task handlers: up to a second for each call, and
   * ten in all.
   */
  void settle();

  /**
   * Stops the work that the session does by itself: no timer wakes it, and handlers get no more
   * tasks or messages. Calls in hand end as they do for {@link #close}, and an attempt that is
   * interrupted waits for its timeout or a restart. Transactions go on, and due work still runs
   * before each, so none sees a deadline that has passed.
   */
  void pauseWork();

  /** Ends the pause, if there is one, and first settles the work that has fallen due. */
  void resumeWork();

  /**
   * Returns if the session is open. It never waits for a transaction, so it suits a health check.
   *
   * @throws StorageException if a failure has closed the session; it names the cause
   * @throws IllegalStateException if the application has closed it
   */
  void checkOpen();

  /** When the next deadline, retry or time event falls due. */
  Optional<Instant> nextDue();

  /**
   * Reads all files again to check their checksums, then recomputes every derived value, index,
   * inverse and constraint. Writers wait during the second part.
   *
   * @return a sentence for each difference, so nothing if the database is sound
   * @throws StorageException if a file is damaged or missing; the session stays open
   */
  List<String> verify();

  /**
   * Copies the database to a missing or empty directory, while other threads go on using it. The
   * copy holds every commit acknowledged before this call, and no part of a later one without the
   * rest. It holds nothing that has been forgotten. On return it is on disk, and has been opened
   * and read back.
   *
   * @throws StorageException if the database is damaged or the copy cannot be written; no copy is
   *     left, and the session stays open
   * @throws IllegalStateException if the database lives in memory
   */
  void backup(Path target);

  /**
   * Writes the same copy as a ZIP archive, for {@link Tenet#restore} or any tool that unpacks one.
   * The stream is left open.
   *
   * @throws StorageException if the database is damaged or the stream fails; the archive then lacks
   *     its end, and the session stays open
   * @throws IllegalStateException if the database lives in memory
   */
  void backupAsZip(OutputStream archive);

  /**
   * Rewrites the files so that they hold nothing that has been forgotten, deleted or overwritten,
   * while other threads go on using the database. It does nothing for a database in memory.
   *
   * @throws StorageException if the disk lacks room for a second copy, in which case the session
   *     stays open, or if a write fails
   */
  void compact();

  /**
   * Finishes the work in hand, ends the session's threads and releases the directory. Attempts at
   * tasks get {@link Tenet.Builder#taskPatience} to finish, and handlers ten seconds for the
   * waiting messages. Both are then interrupted. Closing again does nothing.
   *
   * @throws StorageException if the last checkpoint fails; the directory is still released, and
   *     acknowledged commits are safe
   */
  @Override
  void close();
}
