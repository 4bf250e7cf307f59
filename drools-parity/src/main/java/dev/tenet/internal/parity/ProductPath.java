package dev.tenet.internal.parity;

import java.io.File;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Loads Tenet without the libraries that only plain Drools needs. Drools finds them as services and
 * then behaves differently, so with them a check would not be of the product.
 */
public final class ProductPath {
  private static final Pattern HIDDEN =
      Pattern.compile(
          "(drools-(tms|mvel|wiring-dynamic|xml-support|commands)|kie-util-xml|xstream)-\\d.*\\.jar");
  private static final String MODULE = ProductPath.class.getPackageName() + ".";
  private static final ClassLoader LOADER =
      Loaders.of(
          Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
              .map(Path::of)
              .filter(entry -> !HIDDEN.matcher(String.valueOf(entry.getFileName())).matches())
              .toList(),
          new Shared());

  private ProductPath() {}

  /** Makes an instance of a public class of the package {@code product}, on Tenet's side. */
  public static <T> T instance(Class<T> shared, Class<? extends T> implementation) {
    try {
      return shared.cast(LOADER.loadClass(implementation.getName()).getConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + implementation.getName(), e);
    }
  }

  /** The JDK and the rest of this module, through which the two sides talk. */
  private static final class Shared extends ClassLoader {
    Shared() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (name.startsWith(MODULE) && !name.startsWith(MODULE + "product.")) {
        return ProductPath.class.getClassLoader().loadClass(name);
      }
      throw new ClassNotFoundException(name);
    }
  }
}
