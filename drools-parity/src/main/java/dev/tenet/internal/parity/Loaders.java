package dev.tenet.internal.parity;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Makes class loaders, and runs code under them. */
public final class Loaders {
  private Loaders() {}

  public static ClassLoader of(List<Path> classPath, ClassLoader parent) {
    return new URLClassLoader(classPath.stream().map(Loaders::url).toArray(URL[]::new), parent);
  }

  /** Both engines find classes and services through the thread's context class loader. */
  public static <T> T within(ClassLoader loader, Supplier<T> work) {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return work.get();
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  public static void run(ClassLoader loader, Runnable work) {
    var unused =
        within(
            loader,
            () -> {
              work.run();
              return true;
            });
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
