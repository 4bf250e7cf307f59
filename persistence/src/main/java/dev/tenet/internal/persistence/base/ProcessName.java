package dev.tenet.internal.persistence.base;

import java.net.InetAddress;
import java.net.UnknownHostException;

/** What other instances know this process as. */
public final class ProcessName {
  private ProcessName() {}

  public static String get() {
    return ProcessHandle.current().pid() + "@" + hostName();
  }

  private static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }
}
