package dev.tenet;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One node of a database that is divided into partitions, on Kafka. It is thread-safe. Each
 * partition is a database of its own, which one node owns at a time, and any node passes a call on
 * to that owner.
 */
public interface Partitions extends AutoCloseable {
  /**
   * A call of a method, as data.
   *
   * @param key the values of the object's key
   * @param arguments by name. An object is given by its key
   * @param creates whether a missing object is first created, with only its key
   */
  record Command(
      String className,
      List<Object> key,
      String method,
      Map<String, ? extends @Nullable Object> arguments,
      boolean creates) {
    /** For an object that exists, and whose key has one value. */
    public static Command of(
        String className,
        Object key,
        String method,
        Map<String, ? extends @Nullable Object> arguments) {
      return new Command(className, List.of(key), method, arguments, false);
    }

    /** The same command, but that it creates its object if need be. */
    public Command creating() {
      return new Command(className, key, method, arguments, true);
    }
  }

  /**
   * What one partition says to a query.
   *
   * @param error null unless the query failed there, or the partition did not answer
   */
  record Answer(int partition, @Nullable Object value, @Nullable RuntimeException error) {}

  /** What a node does for a partition. */
  enum Role {
    /** It runs its transactions. */
    OWNER,
    /** It follows its commits, and can take over. */
    STANDBY,
    /** It is to do one of those, and is not ready. */
    LOADING,
    /** It holds nothing of it. */
    NONE
  }

  /**
   * One partition, as this node sees it. Its figures are 0 unless it is the owner or a standby.
   *
   * @param owner the name of that node, or null while there is none
   * @param version that of its schema
   * @param lag the records that wait: commands for an owner, and state for a standby
   * @param trouble why this node cannot serve it, or has not applied its own schema to it; else
   *     null
   */
  record Partition(
      int number,
      @Nullable String owner,
      List<String> standbys,
      Role role,
      long version,
      long lag,
      @Nullable String trouble) {}

  /**
   * Where this node stands.
   *
   * @param node its name, which is its process id and host
   * @param takeovers how often it has become the owner of a partition
   * @param trouble why it cannot serve, or null
   */
  record Status(
      String node, long takeovers, @Nullable String trouble, List<Partition> partitions) {}

  /** How many there are. That never changes. */
  int count();

  /** The partition of a key, which is the one that Kafka's Java producer picks for it. */
  int partitionOf(String partitionKey);

  /**
   * Has a command run as one transaction in the partition of a key, exactly once, whatever fails.
   * One thread's commands for a key run in order. It waits only while 10,000 are unanswered.
   *
   * @return the commit, with its number and time alone. It fails with {@link RefusedException}, or
   *     with {@link IllegalArgumentException} if the command does not fit the schema. After an
   *     {@link OutcomeUnknownException} the command may still run, so do not send it again
   */
  CompletableFuture<Commit> send(String partitionKey, Command command);

  /**
   * Evaluates an expression in the partition of a key. Objects come as {@link ObjectRef}.
   *
   * @throws IllegalArgumentException if the expression has an error
   * @throws StorageException if no owner answers in time
   */
  @Nullable Object query(
      String partitionKey, String expression, Map<String, ? extends @Nullable Object> parameters);

  /** The same in every partition, in their order. Each answers at a moment of its own. */
  List<Answer> queryAll(String expression, Map<String, ? extends @Nullable Object> parameters);

  /** Never waits. */
  Status status();

  /**
   * Hands this node's partitions to the others, and ends its threads. Closing again does nothing.
   */
  @Override
  void close();
}
