package dev.tenet.internal.spring.database;

import dev.tenet.Session;
import dev.tenet.TaskStatistics;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.SmartLifecycle;

/**
 * Holds the engine's session. That opens when it is first used, or else once all beans exist, so
 * that a bean can both depend on the session and supply a function that opening calls.
 */
public final class Database implements SmartInitializingSingleton, SmartLifecycle, DisposableBean {
  private static final Logger LOG = LoggerFactory.getLogger(Database.class);

  private final Opener opener;
  private volatile @Nullable Session session;
  private volatile boolean running;
  private boolean opening;
  private boolean destroyed;

  Database(Opener opener) {
    this.opener = opener;
  }

  /** The engine's own session, which knows nothing of Spring's transactions. */
  public Session session() {
    Session open = session;
    return open != null ? open : open();
  }

  /** The same, unless it has yet to open. */
  public Optional<Session> ifOpened() {
    return Optional.ofNullable(session);
  }

  private synchronized Session open() {
    Session open = session;
    if (open != null) {
      return open;
    }
    if (opening || destroyed) {
      throw new IllegalStateException(
          opening
              ? "the session is still opening, so a TenetCustomizer or the bean of a host function cannot use it yet"
              : "the session is closed");
    }
    opening = true;
    try {
      open = opener.open();
      session = open;
      return open;
    } finally {
      opening = false;
    }
  }

  /** Closes the session and opens another, which in a test is empty. */
  public void reopen(Runnable between) {
    session().close();
    between.run();
    synchronized (this) {
      session = null;
      open();
    }
    if (running) {
      start();
    }
  }

  @Override
  public void afterSingletonsInstantiated() {
    opener.handlers().resolve();
    List<String> idle =
        open().tasks().statistics().stream()
            .filter(task -> !task.hasWorker())
            .map(TaskStatistics::task)
            .toList();
    if (!idle.isEmpty() && !opener.properties().readOnly()) {
      LOG.warn(
          "No bean has a @TenetTask method for {}, so those tasks wait until a worker asks for them",
          idle);
    }
  }

  /** In the default phase, work starts after all else and stops before it. */
  @Override
  public void start() {
    session().resumeWork();
    running = true;
  }

  @Override
  public void stop() {
    running = false;
    session().pauseWork();
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public void destroy() {
    synchronized (this) {
      destroyed = true;
    }
    ifOpened().ifPresent(Session::close);
  }
}
