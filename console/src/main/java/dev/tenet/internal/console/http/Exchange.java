package dev.tenet.internal.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.Json;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
public final class Exchange {
  private static final int LONGEST_PAGE = 1_000;
  private static final int USUAL_PAGE = 50;
  private static final int LONGEST_RESULT_CHARACTERS = 32_000_000;
  private static final long MOST_SKIPPED_BYTES = 64 << 20;
  private static final String JSON = "application/json";
  private static final String REFS = "refs";
  private static final String LINKED = "linked";
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private final Context http;
  private final int maxBodyBytes;
  private Access access = Access.ANYONE;

  public Exchange(Context http, int maxBodyBytes) {
    this.http = http;
    this.maxBodyBytes = maxBodyBytes;
  }

  public void grant(Access granted) {
    access = granted;
  }

  public boolean mayRead() {
    return access.allows(Access.READ);
  }

  public boolean mayWrite() {
    return access == Access.WRITE;
  }

  public @Nullable String header(String name) {
    return http.header(name);
  }

  public @Nullable String idempotencyKey() {
    return header("Idempotency-Key");
  }

  public String pathPart(String name) {
    return http.pathParam(name);
  }

  public long id() {
    return Parameters.number("the id", pathPart("id"));
  }

  /** An unknown parameter is an error, or a misspelled filter would match everything. */
  void checkOptions(List<String> known) {
    // Javalin silently drops a value that it cannot decode.
    if (STRAY_PERCENT.matcher(Objects.requireNonNullElse(http.queryString(), "")).find()) {
      throw Rejection.badRequest("the URL has a '%' that starts no escape; write it as %25");
    }
    for (String name : http.queryParamMap().keySet()) {
      if (!known.contains(name) && !name.equals(REFS)) {
        throw Rejection.badRequest(
            "the URL has the unknown parameter '" + name + "'; see /openapi.json");
      }
    }
    if (!option(REFS, LINKED).equals(LINKED)) {
      throw Rejection.badRequest("'refs' can only be 'linked'");
    }
  }

  /** A parameter of the URL, or the fallback if that is missing or blank. */
  public String option(String name, String fallback) {
    String value = http.queryParam(name);
    return value == null || value.isBlank() ? fallback : value;
  }

  public long afterId() {
    return Parameters.number("'after'", option("after", "0"));
  }

  public int limit() {
    long limit = Parameters.number("'limit'", option("limit", String.valueOf(USUAL_PAGE)));
    if (limit < 1 || limit > LONGEST_PAGE) {
      throw Rejection.badRequest("'limit' must be from 1 to " + LONGEST_PAGE + ", but is " + limit);
    }
    return (int) limit;
  }

  /** Reads the body, which may have only these fields. */
  public Body body(String... fields) {
    try {
      // A chunked body declares no length, so the bytes are counted as they come.
      byte[] bytes = http.req().getInputStream().readNBytes(maxBodyBytes + 1);
      if (bytes.length > maxBodyBytes) {
        throw new Rejection(
            413,
            "the body is larger than "
                + maxBodyBytes
                + " bytes; split the work, or raise the limit");
      }
      return Body.parse(bytes, List.of(fields));
    } catch (IOException e) {
      throw Rejection.badRequest("the body could not be read");
    }
  }

  public void setHeader(String name, String value) {
    http.header(name, value);
  }

  /** Answers a read, unless the text would be too long to hold. */
  public void result(Object value) {
    StringWriter text = new StringWriter();
    Json.write(
        value,
        refs(),
        new FilterWriter(text) {
          @Override
          public void write(char[] characters, int offset, int length) throws IOException {
            if (text.getBuffer().length() > LONGEST_RESULT_CHARACTERS) {
              throw Rejection.badRequest(
                  "the result is longer than "
                      + LONGEST_RESULT_CHARACTERS
                      + " characters; ask for less");
            }
            super.write(characters, offset, length);
          }
        });
    send(200, JSON, text.toString().getBytes(UTF_8));
  }

  public void json(int status, Object value) {
    send(status, JSON, text(value).getBytes(UTF_8));
  }

  public String text(Object value) {
    StringWriter text = new StringWriter();
    Json.write(value, refs(), text);
    return text.toString();
  }

  /** Sends at once, so that an answer has left by the time that its request counts as finished. */
  public void send(int status, String type, byte[] bytes) {
    http.status(status).contentType(type);
    http.res().setContentLength(bytes.length);
    if (!skipBody()) {
      setHeader("Connection", "close");
    }
    boolean unused = stream(bytes);
  }

  /**
   * Says whether the body has ended. Closing on one that is unread can cost the client the answer,
   * but a stranger must not keep a thread by sending slowly.
   */
  private boolean skipBody() {
    if (access == Access.ANYONE) {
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
        connection().close();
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

  /**
   * Whether the client has closed its connection while it waited. A write would not tell, since the
   * first one after that still succeeds.
   */
  public boolean hasClientGone() {
    try {
      int read = connection().fill(BufferUtil.allocate(1));
      if (read > 0) {
        // That byte was the start of another request, which the client must send again.
        setHeader("Connection", "close");
      }
      return read < 0;
    } catch (IOException gone) {
      return true;
    }
  }

  private EndPoint connection() {
    return ServletContextRequest.getServletContextRequest(http.req())
        .getConnectionMetaData()
        .getConnection()
        .getEndPoint();
  }

  public boolean isAnswered() {
    return http.res().isCommitted();
  }

  private Json.Refs refs() {
    return option(REFS, "").equals(LINKED) ? Json.Refs.LINKED : Json.Refs.NAMED;
  }
}
