package dev.tenet.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route.Access;
import io.javalin.http.Context;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may go on. */
final class Guard {
  private static final Pattern HOST = Pattern.compile("([^:\\[\\]]+|\\[[^]]+])(:\\d+)?");
  private static final Pattern ADDRESS = Pattern.compile("\\d+(\\.\\d+){3}|\\[[\\p{XDigit}:.]+]");
  private static final Pattern BEARER = Pattern.compile("Bearer +(\\S+)", Pattern.CASE_INSENSITIVE);

  private final Set<String> names = new HashSet<>(Set.of("localhost", "127.0.0.1", "[::1]"));
  private final boolean anyAddress;
  private final byte[] token;
  private final byte @Nullable [] readOnlyToken;
  private final byte @Nullable [] workerToken;
  private final byte @Nullable [] operatorToken;

  Guard(Options options, boolean loopback) {
    names.addAll(options.hostNames());
    names.add(options.host().toLowerCase(Locale.ROOT));
    anyAddress = !loopback;
    token = digest(options.token());
    readOnlyToken = options.readOnlyToken() == null ? null : digest(options.readOnlyToken());
    workerToken = options.workerToken() == null ? null : digest(options.workerToken());
    operatorToken = options.operatorToken() == null ? null : digest(options.operatorToken());
  }

  /** Gives what the client may do, which is at least what the route needs. */
  Access admit(Context http, Access needed) {
    checkSite(http.header("Host"), http.header("Origin"));
    Access granted = granted(http.header("Authorization"));
    if (granted.allows(needed)) {
      return granted;
    }
    if (granted != Access.ANYONE) {
      throw new Rejection(
          403,
          switch (granted) {
            case READ -> "this token can only read";
            case WORK -> "this token can only take and answer tasks";
            case OPERATE -> "this token can only back up and compact";
            default ->
                "a backup needs the operator token, which is TENET_OPERATOR_TOKEN for 'tenet serve'";
          });
    }
    http.header("WWW-Authenticate", "Bearer");
    throw new Rejection(401, "the token is missing or wrong; send 'Authorization: Bearer TOKEN'");
  }

  /**
   * Another site can point its own name at this server, but it cannot take over a plain address.
   */
  void checkSite(@Nullable String host, @Nullable String origin) {
    Matcher parts = HOST.matcher(host == null ? "" : host.toLowerCase(Locale.ROOT));
    if (!parts.matches()
        || !(names.contains(parts.group(1))
            || (anyAddress && ADDRESS.matcher(parts.group(1)).matches()))) {
      throw new Rejection(
          403, "the Host header does not name this server; allow the name with --allow-host");
    }
    if (origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host)) {
      throw new Rejection(403, "pages of another origin may not use this server");
    }
  }

  private Access granted(@Nullable String authorization) {
    Matcher bearer = BEARER.matcher(authorization == null ? "" : authorization);
    if (!bearer.matches()) {
      return Access.ANYONE;
    }
    byte[] given = digest(bearer.group(1));
    boolean writes = MessageDigest.isEqual(given, token);
    boolean reads = readOnlyToken != null && MessageDigest.isEqual(given, readOnlyToken);
    boolean works = workerToken != null && MessageDigest.isEqual(given, workerToken);
    boolean operates = operatorToken != null && MessageDigest.isEqual(given, operatorToken);
    return writes
        ? Access.WRITE
        : reads ? Access.READ : works ? Access.WORK : operates ? Access.OPERATE : Access.ANYONE;
  }

  /** Digests are of one length, so comparing them does not even tell how long the token is. */
  private static byte[] digest(String text) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
