package dev.tenet.console;

import static java.util.Objects.requireNonNull;

import dev.tenet.ManualClock;
import dev.tenet.Partitions;
import dev.tenet.RuleGuard;
import dev.tenet.Session;
import dev.tenet.Transaction;
import dev.tenet.internal.console.Options;
import dev.tenet.internal.console.Server;
import dev.tenet.internal.console.Tls;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Serves the HTTP API and the web console for one session, on a port of its own. It is thread-safe.
 * It never closes the session; close it before the session.
 */
public final class WebConsole implements AutoCloseable {
  private final Server server;
  private final String token;

  private WebConsole(Options options, Function<Options, Server> start) {
    this.server = start.apply(options);
    this.token = options.token();
  }

  /** Starts to set up a console on this session. */
  public static Builder builder(Session session) {
    requireNonNull(session);
    return new Builder(options -> Server.of(options, session));
  }

  /**
   * The same on a node of a database on Kafka. A request names its partition, and goes to the node
   * that owns that.
   */
  public static Builder builder(Partitions node) {
    requireNonNull(node);
    return new Builder(options -> Server.of(options, node));
  }

  /** Where it listens, such as {@code http://127.0.0.1:8080}. */
  public URI address() {
    return server.address();
  }

  /** The bearer token that allows reading and writing. */
  public String token() {
    return token;
  }

  /**
   * Turns new requests away, gives those in hand 30 seconds to finish, and releases the port.
   * Closing again does nothing.
   */
  @Override
  public void close() {
    server.close();
  }

  /**
   * The settings of a console. A builder is not thread-safe. A bad setting throws {@link
   * IllegalArgumentException}.
   */
  public static final class Builder {
    private static final int RANDOM_TOKEN_BYTES = 24;
    private static final int LAST_PORT = 65_535;

    private final Function<Options, Server> start;
    private final Set<String> hostNames = new HashSet<>();
    private String host = "127.0.0.1";
    private int port;
    private @Nullable String token;
    private @Nullable String readOnlyToken;
    private @Nullable String workerToken;
    private @Nullable String operatorToken;
    private @Nullable Tls tls;
    private @Nullable String user;
    private long maxSteps = 20_000_000;
    private int maxBodyBytes = 1 << 20;
    private boolean rejectsReusedKeys;
    private @Nullable Consumer<Duration> advanceClock;

    private Builder(Function<Options, Server> start) {
      this.start = start;
    }

    /** Listens on this address instead of 127.0.0.1. Only {@link #tls} encrypts the traffic. */
    public Builder host(String host) {
      require(!host.isBlank(), "the host is empty");
      this.host = host;
      return this;
    }

    /** Listens on this port; by default, and for 0, on any free one. */
    public Builder port(int port) {
      require(
          port >= 0 && port <= LAST_PORT,
          "the port must be from 0 to " + LAST_PORT + ", but is " + port);
      this.port = port;
      return this;
    }

    /** Also accepts this name, without a port, in the {@code Host} header, as behind a proxy. */
    public Builder allowHost(String name) {
      require(
          name.matches("[\\w.-]+|\\[[\\p{XDigit}:.]+]"),
          "'" + name + "' is not a host name; leave out the scheme and the port");
      hostNames.add(name.toLowerCase(Locale.ROOT));
      return this;
    }

    /** Sets the token that allows reading and writing; by default it is random. */
    public Builder token(String token) {
      this.token = checked(token);
      return this;
    }

    /** Adds a token that allows only reading. */
    public Builder readOnlyToken(String token) {
      this.readOnlyToken = checked(token);
      return this;
    }

    /** Adds a token that allows only taking and answering tasks. */
    public Builder workerToken(String token) {
      this.workerToken = checked(token);
      return this;
    }

    /**
     * Adds a token that allows only backups and compaction. No other token gets a backup, since
     * that holds all the data, whatever masks it.
     */
    public Builder operatorToken(String token) {
      this.operatorToken = checked(token);
      return this;
    }

    /**
     * Serves HTTPS in place of HTTP. Both files are in PEM form, and are read now.
     *
     * @param certificate the server's, followed by those of its issuers
     * @param key its private key, with no password
     */
    public Builder tls(Path certificate, Path key) {
      this.tls = new Tls(certificate, key);
      return this;
    }

    /** Sets what {@code user()} gives in every request, which a {@link RuleGuard} also sees. */
    public Builder user(String user) {
      this.user = requireNonNull(user);
      return this;
    }

    /**
     * Refuses a request that takes more steps than this; by default 20 million. See {@link
     * Transaction#limitSteps}.
     */
    public Builder maxSteps(long limit) {
      require(limit > 0, "the limit on steps must be positive, but is " + limit);
      this.maxSteps = limit;
      return this;
    }

    /** Turns away a request whose body is larger than this; by default 1 MiB. */
    public Builder maxBodyBytes(int limit) {
      require(
          limit > 0 && limit < Integer.MAX_VALUE,
          "the limit on a body must be positive and under 2 GiB, but is " + limit);
      this.maxBodyBytes = limit;
      return this;
    }

    /**
     * Answers 422 when an {@code Idempotency-Key} comes again with another request. By default that
     * gets the first answer, with the header {@code Idempotency-Mismatch}.
     */
    public Builder rejectReusedKeys() {
      this.rejectsReusedKeys = true;
      return this;
    }

    /** Lets clients move the session's {@link ManualClock} forward, by calling this. */
    public Builder movableClock(Consumer<Duration> advance) {
      this.advanceClock = requireNonNull(advance);
      return this;
    }

    /**
     * Starts to listen.
     *
     * @throws java.io.UncheckedIOException if the address cannot be used
     */
    public WebConsole start() {
      require(
          token == null || !token.equals(readOnlyToken),
          "the read-only token must differ from the other");
      require(
          workerToken == null || !(workerToken.equals(token) || workerToken.equals(readOnlyToken)),
          "the worker token must differ from the others");
      require(
          operatorToken == null
              || !Arrays.asList(token, readOnlyToken, workerToken).contains(operatorToken),
          "the operator token must differ from the others");
      return new WebConsole(
          new Options(
              host,
              port,
              Set.copyOf(hostNames),
              token == null ? randomToken() : token,
              readOnlyToken,
              user,
              maxSteps,
              maxBodyBytes,
              rejectsReusedKeys,
              advanceClock,
              workerToken,
              tls,
              operatorToken),
          start);
    }

    private static String randomToken() {
      byte[] bytes = new byte[RANDOM_TOKEN_BYTES];
      new SecureRandom().nextBytes(bytes);
      return Base64.getUrlEncoder().encodeToString(bytes);
    }

    private static String checked(String token) {
      require(token.matches("[!-~]+"), "a token is one or more ASCII characters, with no spaces");
      return token;
    }

    private static void require(boolean holds, String problem) {
      if (!holds) {
        throw new IllegalArgumentException(problem);
      }
    }
  }
}
