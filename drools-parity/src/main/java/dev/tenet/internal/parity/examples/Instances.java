package dev.tenet.internal.parity.examples;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reaches an example's classes by reflection, since they are not in this repository. */
final class Instances {
  private final ClassLoader classes;
  private final String packageName;
  private final Set<Class<?>> made = new HashSet<>();

  Instances(ClassLoader classes, String packageName) {
    this.classes = classes;
    this.packageName = packageName;
  }

  /** Calls the public constructor that has so many parameters. */
  Object make(String name, Object... arguments) {
    try {
      for (Constructor<?> constructor : type(name).getConstructors()) {
        if (constructor.getParameterCount() == arguments.length) {
          made.add(constructor.getDeclaringClass());
          return constructor.newInstance(arguments);
        }
      }
      throw new NoSuchMethodException(name + " of " + arguments.length);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make a " + name, e);
    }
  }

  Object constant(String name, String field) {
    try {
      return type(name).getField(field).get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read " + name + "." + field, e);
    }
  }

  static @Nullable Object call(Object target, String name, Object... arguments) {
    try {
      for (Method method : target.getClass().getMethods()) {
        if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
          return method.invoke(target, arguments);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call " + name, e);
    }
  }

  /** The classes of all that {@link #make} has given. */
  Stream<Class<?>> classesMade() {
    return made.stream();
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return classes.loadClass(packageName + "." + name);
  }
}
