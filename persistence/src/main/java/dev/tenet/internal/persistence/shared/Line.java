package dev.tenet.internal.persistence.shared;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.persistence.base.Wait;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** A link that is made again after each failure. One thread uses it, and any may cut it. */
final class Line implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 10;
  private static final long LONGEST_PAUSE_MILLIS = 250;

  /** Work on the server. */
  interface Call<T extends @Nullable Object> {
    T on(Link link) throws IOException;
  }

  /** The same without a result. */
  interface Order {
    void on(Link link) throws IOException;
  }

  private final Server server;
  private final Server.Purpose purpose;
  private final Duration timeout;
  private final CountDownLatch cut = new CountDownLatch(1);
  private volatile @Nullable Link link;
  private long pauseMillis;

  Line(Server server, Server.Purpose purpose, Duration timeout) {
    this.server = server;
    this.purpose = purpose;
    this.timeout = timeout;
  }

  <T extends @Nullable Object> T get(Call<T> call) throws IOException {
    try {
      if (link == null && !isCut()) {
        link = server.connect(purpose, timeout);
      }
      if (isCut()) {
        throw new IOException("the session is closing");
      }
      T result = call.on(requireNonNull(link));
      pauseMillis = 0;
      return result;
    } catch (IOException e) {
      Link broken = link;
      if (broken != null) {
        broken.abort();
      }
      close();
      throw e;
    }
  }

  void run(Order order) throws IOException {
    var unused =
        get(
            open -> {
              order.on(open);
              return open;
            });
  }

  /** Waits a little longer after each failure in a row. */
  void pause() {
    pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, Math.max(FIRST_PAUSE_MILLIS, 2 * pauseMillis));
    new Wait(Duration.ofMillis(pauseMillis)).on(cut);
  }

  /** Makes the call that is under way fail, and all later ones. */
  void cut() {
    cut.countDown();
    breakOff();
  }

  /** Makes only the call that is under way fail. */
  void breakOff() {
    Link open = link;
    if (open != null) {
      open.abort();
    }
  }

  boolean isCut() {
    return cut.getCount() == 0;
  }

  @Override
  public void close() {
    Link open = link;
    link = null;
    if (open != null) {
      open.close();
    }
  }
}
