package dev.tenet.internal.console;

import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the builder has gathered. */
public record Options(
    String host,
    int port,
    Set<String> hostNames,
    String token,
    @Nullable String readOnlyToken,
    @Nullable String user,
    long maxSteps,
    int maxBodyBytes,
    boolean rejectsReusedKeys,
    @Nullable Consumer<Duration> advanceClock,
    @Nullable String workerToken,
    @Nullable Tls tls,
    @Nullable String operatorToken) {
  /** Leaves the tokens out. */
  @Override
  public String toString() {
    return host + ":" + port;
  }
}
