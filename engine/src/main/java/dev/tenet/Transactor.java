package dev.tenet;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs transactions. It is thread-safe. A callback runs on the calling thread, and may not start
 * another transaction. Its own exceptions come back unwrapped, after its work is undone.
 */
public interface Transactor {
  /**
   * Runs a write transaction. On return it is on disk, and the separate actions that it fired have
   * had their first try.
   *
   * @throws RefusedException if a rule refuses it
   * @throws OutcomeUnknownException if the disk fails
   * @throws StorageException if an earlier failure of the disk has closed the session
   */
  Commit write(Consumer<Transaction> work);

  /**
   * Like {@link #write}, but at most once for an idempotency key. The key is stored by the same
   * commit, and kept for 24 hours. Until then a call with that key, by any user and after any
   * restart, does not run its callback: it gives the first commit, or throws the first refusal. An
   * exception of the callback's own leaves the key unused.
   *
   * @param key 1 to 255 characters
   */
  Commit writeOnce(String key, Consumer<Transaction> work);

  /**
   * Like {@link #writeOnce(String, Consumer)}, for the key of an {@code Idempotency-Key} header. It
   * may be bare or in double quotes, and either spelling finds the other.
   *
   * @param request any text that says what is asked; a digest of it is stored with the key
   * @param ifOtherRequest runs before the first answer is given again, if that was stored with
   *     another request. It may throw instead, and may not use the session
   */
  Commit writeOnce(String key, String request, Runnable ifOtherRequest, Consumer<Transaction> work);

  /** Like {@link #write}, but gives the callback's value. */
  <T extends @Nullable Object> T writeAndGet(Function<Transaction, T> work);

  /**
   * Like {@link #write}, but does not wait for the disk. A refusal is thrown at once; the future
   * completes when the commit is durable.
   */
  CompletableFuture<Commit> writeAsync(Consumer<Transaction> work);

  /** Like {@link #write}, deferred checks included, but undoes everything at the end. */
  Commit dryRun(Consumer<Transaction> work);

  /** Runs a read transaction, which sees only whole, durable commits. */
  <T extends @Nullable Object> T read(Function<Transaction, T> work);

  /**
   * Changes the schema, as one transaction.
   *
   * @param allowDrop whether data, activations and waiting actions may be lost
   * @throws RefusedException as {@code schema} if something would be lost, if the version is lower
   *     or out of reach, or if {@code migrate} fails; or under the name of a rule that existing
   *     objects break
   */
  SchemaChange apply(Schema schema, boolean allowDrop);

  /** Says what {@link #apply} would do, and what would stop it, and changes nothing. */
  SchemaChange dryRunApply(Schema schema, boolean allowDrop);
}
