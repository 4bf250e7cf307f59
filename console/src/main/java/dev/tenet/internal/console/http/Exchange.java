package dev.tenet.internal.console.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.internal.console.http.Route.Access;
import dev.tenet.internal.json.Json;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request and its answer. */
public final class Exchange {
  private static final int LONGEST_PAGE = 1_000;
  private static final int USUAL_PAGE = 50;
  private static final int LONGEST_RESULT_CHARACTERS = 32_000_000;
  private static final String JSON = "application/json";
  private static final String REFS = "refs";
  private static final String LINKED = "linked";
  private final Wire wire;
  private final int maxBodyBytes;
  private Access access = Access.ANYONE;

  public Exchange(Wire wire, int maxBodyBytes) {
    this.wire = wire;
    this.maxBodyBytes = maxBodyBytes;
  }

  public void grant(Access granted) {
    access = granted;
  }

  public Access access() {
    return access;
  }

  public boolean mayRead() {
    return access.allows(Access.READ);
  }

  public boolean mayWrite() {
    return access == Access.WRITE;
  }

  public @Nullable String header(String name) {
    return wire.header(name);
  }

  public @Nullable String idempotencyKey() {
    return header("Idempotency-Key");
  }

  public String pathPart(String name) {
    return wire.pathPart(name);
  }

  public long id() {
    return Parameters.number("the id", pathPart("id"));
  }

  /** An unknown parameter is an error, or a misspelled filter would match everything. */
  void checkOptions(List<String> known) {
    if (wire instanceof Connection own) {
      own.checkEscapes();
    }
    for (String name : wire.options().keySet()) {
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
    String value = wire.options().get(name);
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
    return Body.parse(bodyBytes(), List.of(fields));
  }

  public byte[] bodyBytes() {
    try {
      byte[] bytes = wire.body(maxBodyBytes + 1);
      if (bytes.length > maxBodyBytes) {
        throw new Rejection(
            413,
            "the body is larger than "
                + maxBodyBytes
                + " bytes; split the work, or raise the limit");
      }
      return bytes;
    } catch (IOException e) {
      throw Rejection.badRequest("the body could not be read");
    }
  }

  public void setHeader(String name, String value) {
    wire.setHeader(name, value);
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

  public void send(int status, String type, byte[] bytes) {
    wire.send(status, type, bytes, access != Access.ANYONE);
  }

  /** For an answer that comes in pieces. */
  public Connection connection() {
    return wire.connection();
  }

  public boolean hasClientGone() {
    return wire.hasClientGone();
  }

  public boolean isAnswered() {
    return wire.isAnswered();
  }

  private Json.Refs refs() {
    return option(REFS, "").equals(LINKED) ? Json.Refs.LINKED : Json.Refs.NAMED;
  }
}
