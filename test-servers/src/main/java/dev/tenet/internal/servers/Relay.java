package dev.tenet.internal.servers;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Passes connections on to a port on loopback, and can fail as a network does. */
public final class Relay implements AutoCloseable {
  private final ServerSocket listener;
  private final int target;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private boolean holds;
  private @Nullable String trap;

  public Relay(int target) throws IOException {
    this.target = target;
    listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    daemon(this::accept);
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Lets nothing through, and tells nobody. What was sent arrives late, after {@link #mend}. */
  public synchronized void cutOff() {
    holds = true;
  }

  /**
   * Lets the first request that holds this text through, and is then cut off, so its answer is not
   * heard.
   */
  public synchronized void cutOffAfter(String text) {
    trap = text;
  }

  public synchronized void mend() {
    trap = null;
    holds = false;
    notifyAll();
  }

  /** Closes the connections that there are. */
  public void reset() {
    sockets.forEach(this::drop);
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        sockets.add(client);
        daemon(() -> connect(client));
      } catch (IOException closed) {
        return;
      }
    }
  }

  private void connect(Socket client) {
    try {
      Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.add(server);
      daemon(() -> pass(server, client, false));
      pass(client, server, true);
    } catch (IOException refused) {
      drop(client);
    }
  }

  private void pass(Socket from, Socket to, boolean requests) {
    byte[] buffer = new byte[16 << 10];
    try {
      to.setTcpNoDelay(true);
      for (int length = from.getInputStream().read(buffer);
          length >= 0;
          length = from.getInputStream().read(buffer)) {
        awaitPassage(requests, buffer, length);
        to.getOutputStream().write(buffer, 0, length);
      }
      awaitPassage(requests, buffer, 0);
    } catch (IOException | InterruptedException e) {
      // Both ends are closed below.
    }
    // A request that is held still arrives, though its sender has given up.
    drop(from);
    if (requests) {
      shutOutput(to);
    } else {
      drop(to);
    }
  }

  private synchronized void awaitPassage(boolean requests, byte[] buffer, int length)
      throws InterruptedException {
    while (holds) {
      wait();
    }
    if (requests
        && trap != null
        && new String(buffer, 0, length, StandardCharsets.ISO_8859_1).contains(trap)) {
      trap = null;
      cutOff();
    }
  }

  private void shutOutput(Socket socket) {
    try {
      socket.shutdownOutput();
    } catch (IOException e) {
      drop(socket);
    }
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      // It is gone either way.
    }
  }

  private static void daemon(Runnable work) {
    Thread thread = new Thread(work, "relay");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    reset();
    mend();
  }
}
