package dev.tenet.internal.servers;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.atomic.AtomicLong;

/** Finds ports for servers that are to come back on them. */
public final class Ports {
  /**
   * Below those that the system gives to outgoing connections, one of which could take it
   * meanwhile.
   */
  private static final int FIRST = 20_000;

  private static final int COUNT = 12_000;
  private static final AtomicLong NEXT = new AtomicLong(ProcessHandle.current().pid() * 101);

  private Ports() {}

  public static int free() throws IOException {
    for (int tries = 0; tries < COUNT; tries++) {
      int port = FIRST + (int) (NEXT.getAndIncrement() % COUNT);
      try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return probe.getLocalPort();
      } catch (BindException taken) {
        // The next may be free.
      }
    }
    throw new IOException("no port is free");
  }
}
