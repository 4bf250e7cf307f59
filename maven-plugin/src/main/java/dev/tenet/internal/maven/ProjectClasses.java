package dev.tenet.internal.maven;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets the engine see the project's classes, which DRL and scenarios may use, until it is closed.
 */
final class ProjectClasses implements AutoCloseable {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();
  private final URLClassLoader loader;

  ProjectClasses(List<String> classPath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String element : classPath) {
      urls.add(Path.of(element).toUri().toURL());
    }
    // The parent goes first, so that the project's classes and the plugin share one engine.
    loader = new URLClassLoader(urls.toArray(URL[]::new), ProjectClasses.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
  }

  ClassLoader loader() {
    return loader;
  }

  @Override
  public void close() throws IOException {
    Thread.currentThread().setContextClassLoader(before);
    loader.close();
  }
}
