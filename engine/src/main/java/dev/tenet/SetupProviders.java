package dev.tenet;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** The providers of {@link Setup} on a class path, each of which answers for its own failure. */
final class SetupProviders implements Setup {
  private final List<Setup> providers = new ArrayList<>();
  private final Scope scope;

  SetupProviders(ClassLoader loader, Scope scope) {
    this.scope = scope;
    NotingLoader noting = new NotingLoader(loader);
    try {
      ServiceLoader.load(Setup.class, noting).forEach(providers::add);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new ServiceConfigurationError(
          noting.lastName.isEmpty()
              ? "cannot read the list of setups: " + e.getMessage()
              : "cannot load the setup " + noting.lastName + ": " + explain(e),
          e);
    }
  }

  private static String explain(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause instanceof NoSuchMethodException || cause instanceof IllegalAccessException) {
      return "it must be public, with a public constructor that takes nothing";
    }
    if (failure instanceof ServiceConfigurationError
        || failure instanceof ExceptionInInitializerError) {
      return cause == null ? String.valueOf(failure.getMessage()) : explain(cause);
    }
    return failure.toString();
  }

  @Override
  public void configure(Tenet.Builder builder) {
    for (Setup provider : providers) {
      try {
        builder.take(provider, scope);
      } catch (Exception | LinkageError | AssertionError e) {
        throw new ServiceConfigurationError(
            "the setup " + provider.getClass().getName() + " threw " + e, e);
      }
    }
  }

  /** When a provider fails to link, {@link ServiceLoader} does not say which it was. */
  private static final class NotingLoader extends ClassLoader {
    private String lastName = "";

    NotingLoader(ClassLoader parent) {
      super(parent);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      lastName = name;
      return super.loadClass(name, resolve);
    }
  }
}
