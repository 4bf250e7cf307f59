package dev.tenet.internal.console;

import io.javalin.http.HandlerType;
import java.util.function.Consumer;

/** One thing that a client can ask for, and who may. */
record Route(HandlerType method, String path, Access access, Consumer<Exchange> handler) {
  /** Each level includes the ones before it. */
  enum Access {
    ANYONE,
    READ,
    WRITE
  }

  static Route get(String path, Access access, Consumer<Exchange> handler) {
    return new Route(HandlerType.GET, path, access, handler);
  }

  static Route post(String path, Access access, Consumer<Exchange> handler) {
    return new Route(HandlerType.POST, path, access, handler);
  }
}
