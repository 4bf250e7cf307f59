package dev.tenet.internal.console;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tenet.internal.console.http.Connection;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A request that one node has admitted, for the owner of its partition to run. It takes the answer
 * too.
 */
final class Relayed implements Wire {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  /** With the settings of the server that it came to. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Request(
      String method,
      String route,
      Route.Access access,
      Map<String, String> pathParts,
      Map<String, String> options,
      @Nullable String idempotencyKey,
      byte[] body,
      @Nullable String user,
      long maxSteps,
      boolean rejectsReusedKeys,
      int partitions) {}

  @SuppressWarnings("ArrayRecordComponent")
  record Answer(int status, String type, Map<String, String> headers, byte[] body) {}

  private final Request request;
  private final BooleanSupplier leaving;
  private final Map<String, String> headers = new HashMap<>();
  private @Nullable Answer answer;

  Relayed(Request request, BooleanSupplier leaving) {
    this.request = request;
    this.leaving = leaving;
  }

  static byte[] encode(Object value) {
    try {
      return JSON.writeValueAsBytes(value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <T> T decode(byte[] bytes, Class<T> type) {
    try {
      return JSON.readValue(bytes, type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Answer answer() {
    return requireNonNull(answer);
  }

  @Override
  public @Nullable String header(String name) {
    return name.equals("Idempotency-Key") ? request.idempotencyKey() : null;
  }

  @Override
  public String pathPart(String name) {
    return requireNonNull(request.pathParts().get(name));
  }

  @Override
  public Map<String, String> options() {
    return request.options();
  }

  @Override
  public byte[] body(int most) {
    return request.body();
  }

  @Override
  public void setHeader(String name, String value) {
    headers.put(name, value);
  }

  @Override
  public void send(int status, String type, byte[] bytes, boolean trusted) {
    answer = new Answer(status, type, headers, bytes);
  }

  @Override
  public boolean isAnswered() {
    return answer != null;
  }

  @Override
  public boolean hasClientGone() {
    return leaving.getAsBoolean();
  }

  @Override
  public Connection connection() {
    throw Rejection.notFound("this route cannot be passed to another node");
  }
}
