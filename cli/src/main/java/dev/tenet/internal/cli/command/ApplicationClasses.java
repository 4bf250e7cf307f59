package dev.tenet.internal.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The classes on {@code --classpath}. Where Tenet has a class too, its own is taken, so that the
 * application and the command share one engine.
 */
public final class ApplicationClasses extends URLClassLoader {
  /** Through these files, another version of a library would plug its parts into Tenet's. */
  private static final Pattern PLUGS =
      Pattern.compile(
          "META-INF/(services/(org\\.(drools|kie|slf4j|jline|apache\\.(logging|poi)"
              + "|eclipse\\.(jetty|store|serializer))|dev\\.tenet\\.internal)\\..*"
              + "|(kie|drools)[^/]*\\.(conf|properties)|kmodule\\.xml)");

  static {
    registerAsParallelCapable();
  }

  private ApplicationClasses(List<URL> entries) {
    super("application", entries.toArray(URL[]::new), ApplicationClasses.class.getClassLoader());
  }

  /** Runs a command with them as the context class loader, which its threads inherit. */
  public static int run(List<URL> entries, IntSupplier command) {
    if (entries.isEmpty()) {
      return command.getAsInt();
    }
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (ApplicationClasses classes = new ApplicationClasses(entries)) {
      thread.setContextClassLoader(classes);
      return command.getAsInt();
    } catch (LinkageError e) {
      Trouble trouble = Trouble.badInput("a class on --classpath cannot be loaded: " + e);
      trouble.initCause(e);
      throw trouble;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  @Override
  public @Nullable URL findResource(String name) {
    return PLUGS.matcher(name).matches() ? null : super.findResource(name);
  }

  @Override
  public Enumeration<URL> findResources(String name) throws IOException {
    return PLUGS.matcher(name).matches()
        ? Collections.emptyEnumeration()
        : super.findResources(name);
  }
}
