package dev.tenet.internal.console.http;

import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where a request comes from and its answer goes: a client's connection, or another node. */
public interface Wire {
  @Nullable String header(String name);

  String pathPart(String name);

  /** The first value of each parameter of the URL. */
  Map<String, String> options();

  /** Up to so many bytes. */
  byte[] body(int most) throws IOException;

  void setHeader(String name, String value);

  /** {@code trusted} is false for a client that has no token. */
  void send(int status, String type, byte[] bytes, boolean trusted);

  boolean isAnswered();

  /** Whether nobody is left to hear the answer of a request that has waited. */
  boolean hasClientGone();

  /** For an answer that comes in pieces, which only a connection can carry. */
  Connection connection();
}
