package dev.tenet.internal.console.http;

import io.javalin.http.HandlerType;
import java.util.List;
import java.util.function.Consumer;

/**
 * One thing that a client can ask for, and who may.
 *
 * @param options the parameters that its URL may have
 */
public record Route(
    HandlerType method,
    String path,
    Access access,
    List<String> options,
    Consumer<Exchange> handler) {
  /** What a token may do. One that may write may do everything but copy the files. */
  public enum Access {
    ANYONE,
    READ,
    /** Take and answer tasks, and nothing else. */
    WORK,
    WRITE,
    /** What a route needs that both a writer and an operator may use. */
    COMPACT,
    /**
     * Back up and compact, and nothing else. A backup shows what rules mask, so writers get none.
     */
    OPERATE;

    public boolean allows(Access needed) {
      return needed == ANYONE
          || needed == this
          || (this == WRITE && needed != OPERATE)
          || (this == OPERATE && needed == COMPACT);
    }
  }

  public static Route get(String path, Access access, Consumer<Exchange> handler) {
    return new Route(HandlerType.GET, path, access, List.of(), handler);
  }

  public static Route post(String path, Access access, Consumer<Exchange> handler) {
    return new Route(HandlerType.POST, path, access, List.of(), handler);
  }

  public Route taking(String... names) {
    return new Route(method, path, access, List.of(names), handler);
  }

  public void serve(Exchange exchange) {
    if (path.startsWith("/api")) {
      exchange.checkOptions(options);
    }
    handler.accept(exchange);
  }
}
