package dev.tenet.internal.persistence.base;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The operating system's lock on a database. POSIX drops a process's lock when it closes any
 * descriptor of the file, so a second open in this JVM must be refused without doing that.
 */
public final class DirectoryLock {
  private static final Set<Object> HELD = new HashSet<>();
  // Opened while another class loader's Tenet held the lock: never to be closed or collected.
  private static final List<AsynchronousFileChannel> UNCLOSABLE = new ArrayList<>();

  private final Layout layout;
  private final Object identity;
  private final AsynchronousFileChannel channel;

  private DirectoryLock(Layout layout, Object identity, AsynchronousFileChannel channel) {
    this.layout = layout;
    this.identity = identity;
    this.channel = channel;
  }

  public static DirectoryLock acquire(Layout layout) throws IOException {
    synchronized (HELD) {
      if (Files.exists(layout.lock()) && HELD.contains(identity(layout))) {
        throw inUse(layout, "this process");
      }
      var channel =
          AsynchronousFileChannel.open(
              layout.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        if (channel.tryLock() == null) {
          throw inUse(layout, "another process");
        }
        DirectoryLock lock = new DirectoryLock(layout, identity(layout), channel);
        HELD.add(lock.identity);
        return lock;
      } catch (OverlappingFileLockException e) {
        UNCLOSABLE.add(channel);
        throw inUse(layout, "this process");
      } catch (IOException | RuntimeException e) {
        channel.close();
        throw e;
      }
    }
  }

  public void release() {
    synchronized (HELD) {
      HELD.remove(identity);
      try {
        channel.close();
      } catch (IOException e) {
        throw StoreException.cannot("unlock", layout.lock(), e);
      }
    }
  }

  private static Object identity(Layout layout) throws IOException {
    Object key = Files.readAttributes(layout.lock(), BasicFileAttributes.class).fileKey();
    return key == null ? layout.lock().toRealPath() : key;
  }

  private static StoreException inUse(Layout layout, String holder) {
    return new StoreException(
        "The database " + layout.root() + " is already open in " + holder + ". Close it first.");
  }
}
