package dev.tenet.internal.console.routes;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.console.http.Exchange;
import dev.tenet.internal.console.http.Rejection;
import dev.tenet.internal.console.http.Route;
import dev.tenet.internal.console.http.Route.Access;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/**
 * The files of the web page, and the description of the API. They hold no data, so anyone may read
 * them.
 */
public final class FileRoutes {
  private static final Pattern FILE = Pattern.compile("(?:[a-z]+/)?[a-z-]+\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "js",
          "text/javascript; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "svg",
          "image/svg+xml");

  private FileRoutes() {}

  public static List<Route> routes() {
    return List.of(
        Route.get(
            "/",
            Access.ANYONE,
            exchange -> exchange.send(200, "text/html; charset=utf-8", read("web/index.html"))),
        Route.get("/web/<file>", Access.ANYONE, FileRoutes::file),
        Route.get("/openapi.json", Access.ANYONE, FileRoutes::description));
  }

  private static void file(Exchange exchange) {
    Matcher name = FILE.matcher(exchange.pathPart("file"));
    if (!name.matches()) {
      throw missing();
    }
    exchange.send(200, requireNonNull(TYPES.get(name.group(1))), read("web/" + name.group()));
  }

  private static void description(Exchange exchange) {
    LoaderOptions options = new LoaderOptions();
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    exchange.result(new Yaml(options).load(new ByteArrayInputStream(read("openapi.yaml"))));
  }

  private static byte[] read(String name) {
    try (InputStream in =
        FileRoutes.class.getResourceAsStream("/dev/tenet/internal/console/" + name)) {
      if (in == null) {
        throw missing();
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Rejection missing() {
    return Rejection.notFound("there is no such file");
  }
}
