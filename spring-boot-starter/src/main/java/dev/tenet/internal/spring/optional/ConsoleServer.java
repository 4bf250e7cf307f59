package dev.tenet.internal.spring.optional;

import dev.tenet.Session;
import dev.tenet.console.WebConsole;
import dev.tenet.internal.spring.settings.StartFailure;
import dev.tenet.internal.spring.settings.TenetProperties;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;

/** Serves the console while the context runs. */
final class ConsoleServer implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(ConsoleServer.class);

  private final Session session;
  private final TenetProperties.Console properties;
  private volatile @Nullable WebConsole console;

  ConsoleServer(Session session, TenetProperties.Console properties) {
    this.session = session;
    this.properties = properties;
  }

  @Override
  public void start() {
    WebConsole started;
    try {
      started = builder().start();
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new StartFailure(
          "Tenet's console cannot start: " + e.getMessage(),
          "Correct the properties that start with 'tenet.console'.",
          e);
    }
    console = started;
    LOG.info(
        "Tenet's console is at {}{}",
        started.address(),
        properties.token() == null ? "/#token=" + started.token() : "");
  }

  private WebConsole.Builder builder() {
    WebConsole.Builder builder =
        WebConsole.builder(session).host(properties.host()).port(properties.port());
    properties.allowHosts().forEach(builder::allowHost);
    Optional.ofNullable(properties.token()).ifPresent(builder::token);
    Optional.ofNullable(properties.readOnlyToken()).ifPresent(builder::readOnlyToken);
    Optional.ofNullable(properties.workerToken()).ifPresent(builder::workerToken);
    Optional.ofNullable(properties.operatorToken()).ifPresent(builder::operatorToken);
    Optional.ofNullable(properties.user()).ifPresent(builder::user);
    String certificate = properties.tlsCert();
    String key = properties.tlsKey();
    if (certificate != null && key != null) {
      builder.tls(Path.of(certificate), Path.of(key));
    } else if (certificate != null || key != null) {
      throw new IllegalArgumentException("HTTPS needs both tls-cert and tls-key");
    }
    return builder;
  }

  @Override
  public void stop() {
    WebConsole running = console;
    console = null;
    if (running != null) {
      running.close();
    }
  }

  @Override
  public boolean isRunning() {
    return console != null;
  }

  /** Before the work, so that a port which is in use fails the start before any task has run. */
  @Override
  public int getPhase() {
    return DEFAULT_PHASE - 1;
  }
}
