package dev.tenet.internal.spring.settings;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties. An unknown one is an error, since a misspelt {@code db} would lose all data at
 * the next restart.
 *
 * @param enabled Whether to open a Tenet database.
 * @param schema The schema file: a path, or a name after "classpath:".
 * @param db The directory of the database, or its jdbc:postgresql: URL. Without one, the database
 *     lives in memory.
 * @param allowDrop Whether opening with a changed schema may lose data.
 * @param readOnly Whether to make no writes and run no work.
 * @param interleaveDueWork Whether reads and writes go ahead between pieces of overdue work.
 * @param verifyEachCommit Whether to recompute everything at each commit. This is for tests.
 * @param taskPatience How long running tasks may take to finish when the application stops.
 * @param maxReadLag On PostgreSQL, how old a commit a read may see.
 * @param lease On PostgreSQL, how long this instance may be silent before the others take over.
 * @param storagePatience How long a call waits for PostgreSQL, or for the turn to write.
 */
@ConfigurationProperties(prefix = "tenet", ignoreUnknownFields = false)
public record TenetProperties(
    @DefaultValue("true") boolean enabled,
    @Nullable String schema,
    @Nullable String db,
    @DefaultValue("false") boolean allowDrop,
    @DefaultValue("false") boolean readOnly,
    @DefaultValue("false") boolean interleaveDueWork,
    @DefaultValue("false") boolean verifyEachCommit,
    @DefaultValue("10s") Duration taskPatience,
    @DefaultValue("0s") Duration maxReadLag,
    @DefaultValue("5s") Duration lease,
    @DefaultValue("30s") Duration storagePatience,
    @DefaultValue History history,
    @DefaultValue Limits limits,
    @DefaultValue ProblemDetails problemDetails,
    @DefaultValue Console console) {
  /**
   * What "why" remembers.
   *
   * @param changes How many of the latest changes to keep for explanations.
   * @param age How long to keep a change for explanations.
   */
  public record History(@DefaultValue("100000") long changes, @DefaultValue("90d") Duration age) {}

  /**
   * Those that are not set keep the engine's values.
   *
   * @param maxSteps The most steps of expressions and loops in one transaction.
   * @param maxFirings The most actions and repairs in one transaction.
   * @param maxRepeats How often one rule may act on one object along a chain of causes.
   * @param maxDesignSteps The most combinations that one "solve" visits.
   */
  public record Limits(
      @Nullable Long maxSteps,
      @Nullable Long maxFirings,
      @Nullable Long maxRepeats,
      @Nullable Long maxDesignSteps) {}

  /**
   * The response to a refusal.
   *
   * @param enabled Whether a refusal becomes a response with the status 409. By default this
   *     follows Spring Boot's own switch for problem details.
   * @param includeReason Whether the response has the rule's message, which may show stored values.
   */
  public record ProblemDetails(
      @Nullable Boolean enabled, @DefaultValue("false") boolean includeReason) {}

  /**
   * The web console.
   *
   * @param enabled Whether to serve the console on a port of its own. It needs
   *     dev.tenet:tenet-console.
   * @param host The address on which the console listens.
   * @param port The port of the console, or 0 for any free one.
   * @param allowHosts More names to accept in the Host header.
   * @param token The token that reads and writes. Without one, a random one is logged.
   * @param readOnlyToken A token that only reads.
   * @param workerToken A token for workers that take tasks over HTTP.
   * @param operatorToken A token that may also download a backup.
   * @param user What user() gives in the console's requests.
   * @param tlsCert A PEM file with the certificate chain, for HTTPS.
   * @param tlsKey A PEM file with the unencrypted key, for HTTPS.
   */
  public record Console(
      @DefaultValue("false") boolean enabled,
      @DefaultValue("127.0.0.1") String host,
      @DefaultValue("8090") int port,
      @DefaultValue List<String> allowHosts,
      @Nullable String token,
      @Nullable String readOnlyToken,
      @Nullable String workerToken,
      @Nullable String operatorToken,
      @Nullable String user,
      @Nullable String tlsCert,
      @Nullable String tlsKey) {}
}
