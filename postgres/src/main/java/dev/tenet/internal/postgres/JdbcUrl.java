package dev.tenet.internal.postgres;

import static java.util.Objects.requireNonNull;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.postgresql.Driver;

/**
 * A URL of the PostgreSQL driver. The driver logs the URLs that it is given, so it gets the
 * parameters apart from the address.
 */
final class JdbcUrl implements Connector {
  static final String SCHEME = "jdbc:postgresql:";

  private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+\\])(?::\\d{1,5})?";
  private static final Pattern ADDRESS =
      Pattern.compile(SCHEME + "(?://(?:" + HOST + "(?:," + HOST + ")*)?/)?[^/@:;=&\\s]*");
  private static final String FORM =
      "write "
          + SCHEME
          + "//HOST:PORT/DATABASE?user=NAME&password=WORD, with %XX for special characters";

  private final String address;
  private final Map<String, String> parameters;

  private JdbcUrl(String address, Map<String, String> parameters) {
    this.address = address;
    this.parameters = parameters;
  }

  static JdbcUrl parse(String url) {
    int query = url.indexOf('?');
    String address = query < 0 ? url : url.substring(0, query);
    if (!ADDRESS.matcher(address).matches() || Driver.parseURL(address, null) == null) {
      throw new IllegalArgumentException(
          "the part of the PostgreSQL URL before '?' is wrong; " + FORM);
    }
    Map<String, String> parameters = new HashMap<>();
    for (String pair : query < 0 ? new String[0] : url.substring(query + 1).split("&", -1)) {
      int equals = pair.indexOf('=');
      try {
        parameters.put(
            equals < 0 ? pair : pair.substring(0, equals),
            equals < 0
                ? ""
                : URLDecoder.decode(pair.substring(equals + 1), StandardCharsets.UTF_8));
      } catch (IllegalArgumentException quotesTheText) {
        throw new IllegalArgumentException(
            "a parameter of the PostgreSQL URL has a wrong '%'; " + FORM);
      }
    }
    parameters.remove("");
    return new JdbcUrl(address, parameters);
  }

  @Override
  public Connection connect(Duration timeout) throws SQLException {
    String seconds = String.valueOf(Math.max(2, timeout.toSeconds()));
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "ApplicationName", "Tenet",
            "targetServerType", "primary",
            "hostRecheckSeconds", "0",
            "connectTimeout", seconds,
            "socketTimeout", seconds,
            "tcpKeepAlive", "true",
            "logServerErrorDetail", "false"));
    properties.putAll(parameters);
    return requireNonNull(new Driver().connect(address, properties));
  }

  @Override
  public String masked(String message) {
    String masked = message;
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      // Whole words only, or a short password could be read from where it is missing.
      if (parameter.getKey().toLowerCase(Locale.ROOT).endsWith("password")
          && !parameter.getValue().isEmpty()) {
        masked =
            masked.replaceAll("(?<!\\w)" + Pattern.quote(parameter.getValue()) + "(?!\\w)", "...");
      }
    }
    return masked;
  }

  @Override
  public String toString() {
    String schema = parameters.get("currentSchema");
    return address
        + (schema == null
            ? ""
            : "?currentSchema=" + masked(schema.replaceAll("(?is).password=.*", "...")));
  }
}
