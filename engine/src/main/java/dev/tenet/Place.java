package dev.tenet;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.engine.session.Places;
import dev.tenet.internal.persistence.Storage;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Where a database is kept: in a directory, in PostgreSQL or on Kafka. Its {@code toString} shows
 * no password.
 *
 * <p>A database in PostgreSQL is one schema there, and any number of instances may have it open.
 * That needs {@code dev.tenet:tenet-postgres} on the class path. One on Kafka has {@link
 * Partitions}, and needs {@code dev.tenet:tenet-kafka}.
 */
public final class Place {
  private final Storage storage;
  private final @Nullable Path directory;

  private Place(Storage storage, @Nullable Path directory) {
    this.storage = storage;
    this.directory = directory;
  }

  /** A directory, which one session at a time may have open. */
  public static Place of(Path directory) {
    return new Place(Places.inDirectory(directory), directory);
  }

  /**
   * A URL such as {@code jdbc:postgresql://host/db?user=me&currentSchema=shop}, or else the path of
   * a directory. Nothing is connected to yet.
   *
   * @throws IllegalArgumentException if it is empty, or a URL that is wrong or of an unknown kind
   */
  public static Place of(String urlOrPath) {
    Storage remote = Places.atUrl(urlOrPath);
    return remote == null ? of(Path.of(urlOrPath)) : new Place(remote, null);
  }

  /**
   * The schema in PostgreSQL that the source's connections are in. A session keeps three of them,
   * and borrows up to two more at times.
   *
   * @throws IllegalArgumentException if {@code tenet-postgres} is missing
   */
  public static Place of(DataSource source) {
    return new Place(Places.at(requireNonNull(source), null), null);
  }

  /** The same for the schema with exactly this name, which is created if need be. */
  public static Place of(DataSource source, String schema) {
    return new Place(Places.at(requireNonNull(source), requireNonNull(schema)), null);
  }

  /** Empty unless it is a directory. */
  public Optional<Path> directory() {
    return Optional.ofNullable(directory);
  }

  /**
   * Whether it holds a database.
   *
   * @throws StorageException if its server cannot be reached
   */
  public boolean holdsDatabase() {
    return Places.holdsDatabase(storage);
  }

  /**
   * Copies a session's database here, as {@link Session#backup} does to a directory.
   *
   * @throws StorageException if there is a database here already, or the copy cannot be made
   * @throws RefusedException if instances cannot share the database's schema
   */
  public void copyFrom(Session session) {
    if (directory != null) {
      session.backup(directory);
    } else {
      Places.copy(session, storage);
    }
  }

  /**
   * Unpacks what {@link Session#backupAsZip} wrote, as {@link Tenet#restore} does into a directory.
   */
  public void restore(InputStream archive) {
    if (directory != null) {
      Tenet.restore(archive, directory);
    } else {
      Places.restore(archive, storage);
    }
  }

  Storage storage() {
    return storage;
  }

  @Override
  public String toString() {
    return storage.toString();
  }
}
