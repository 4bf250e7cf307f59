package dev.tenet.internal.console.http;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** A client's own connection. */
public record Connection(Context http) implements Wire {
  private static final long MOST_SKIPPED_BYTES = 64 << 20;
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  @Override
  public @Nullable String header(String name) {
    return http.header(name);
  }

  @Override
  public String pathPart(String name) {
    return http.pathParam(name);
  }

  public Map<String, String> pathParts() {
    return http.pathParamMap();
  }

  @Override
  public Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    http.queryParamMap()
        .forEach((name, values) -> options.put(name, values.isEmpty() ? "" : values.get(0)));
    return options;
  }

  /** Javalin silently drops a value that it cannot decode. */
  public void checkEscapes() {
    if (STRAY_PERCENT.matcher(Objects.requireNonNullElse(http.queryString(), "")).find()) {
      throw Rejection.badRequest("the URL has a '%' that starts no escape; write it as %25");
    }
  }

  /** A chunked body declares no length, so the bytes are counted as they come. */
  @Override
  public byte[] body(int most) throws IOException {
    return http.req().getInputStream().readNBytes(most);
  }

  @Override
  public void setHeader(String name, String value) {
    http.header(name, value);
  }

  /** Sends at once, so that an answer has left by the time that its request counts as finished. */
  @Override
  public void send(int status, String type, byte[] bytes, boolean trusted) {
    http.status(status).contentType(type);
    http.res().setContentLength(bytes.length);
    if (!skipBody(trusted)) {
      setHeader("Connection", "close");
    }
    boolean unused = stream(bytes);
  }

  /**
   * Says whether the body has ended. Closing on one that is unread can cost the client the answer,
   * but a stranger must not keep a thread by sending slowly.
   */
  private boolean skipBody(boolean trusted) {
    if (!trusted) {
      return http.req().getContentLengthLong() <= 0 && header("Transfer-Encoding") == null;
    }
    try {
      return http.req().getInputStream().skip(MOST_SKIPPED_BYTES) < MOST_SKIPPED_BYTES;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Answers with a file of unknown length. A failure midway cuts the connection, or the client
   * would take the part for the whole.
   */
  public void download(String type, String name, Consumer<OutputStream> content) {
    http.status(200)
        .contentType(type)
        .header("Content-Disposition", "attachment; filename=" + name);
    try {
      if (!http.method().equals(HandlerType.HEAD)) {
        content.accept(http.res().getOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (RuntimeException | Error e) {
      if (isAnswered()) {
        endPoint().close();
      } else {
        http.res().resetBuffer();
        http.res().setHeader("Content-Disposition", null);
      }
      throw e;
    }
  }

  public void startStream(String type) {
    http.status(200).contentType(type).header("Connection", "close");
  }

  /** Says whether the client is there for more. */
  public boolean stream(byte[] bytes) {
    try {
      http.res().getOutputStream().write(bytes);
      http.res().flushBuffer();
      return !http.method().equals(HandlerType.HEAD);
    } catch (IOException gone) {
      return false;
    }
  }

  /** A write would not tell, since the first one after the client has closed still succeeds. */
  @Override
  public boolean hasClientGone() {
    try {
      int read = endPoint().fill(BufferUtil.allocate(1));
      if (read > 0) {
        // That byte was the start of another request, which the client must send again.
        setHeader("Connection", "close");
      }
      return read < 0;
    } catch (IOException gone) {
      return true;
    }
  }

  private EndPoint endPoint() {
    return ServletContextRequest.getServletContextRequest(http.req())
        .getConnectionMetaData()
        .getConnection()
        .getEndPoint();
  }

  @Override
  public boolean isAnswered() {
    return http.res().isCommitted();
  }

  @Override
  public Connection connection() {
    return this;
  }
}
