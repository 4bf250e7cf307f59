package dev.tenet.internal.engine.javatypes;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes empty instances of a class, whatever constructors it has. */
final class Allocator {
  private final Constructor<?> constructor;
  private final boolean runsConstructor;
  private final List<Field> listenerSupports = new ArrayList<>();

  Allocator(Class<?> type) {
    Constructor<?> own =
        Stream.of(type.getDeclaredConstructors())
            .filter(each -> each.getParameterCount() == 0 && each.trySetAccessible())
            .findFirst()
            .orElse(null);
    runsConstructor = own != null;
    constructor = own != null ? own : withoutCode(type);
    for (Class<?> owner = type; own == null && owner != null; owner = owner.getSuperclass()) {
      Stream.of(owner.getDeclaredFields())
          .filter(
              field ->
                  isListenerSupport(field)
                      && !Modifier.isStatic(field.getModifiers())
                      && field.trySetAccessible())
          .forEach(listenerSupports::add);
    }
  }

  /** By name, since a runtime may lack the module {@code java.desktop}. */
  static boolean isListenerSupport(Field field) {
    return field.getType().getName().matches("java\\.beans\\.(Property|Vetoable)ChangeSupport");
  }

  /** Serialization libraries do the same. The compiler would warn of naming the class. */
  private static Constructor<?> withoutCode(Class<?> type) {
    try {
      Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
      return (Constructor<?>)
          factory
              .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
              .invoke(
                  factory.getMethod("getReflectionFactory").invoke(null),
                  type,
                  Object.class.getConstructor());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "cannot make a " + type.getName() + "; give it a constructor without parameters", e);
    }
  }

  /** If so, a new instance has the values that its fields are initialized with. */
  boolean runsConstructor() {
    return runsConstructor;
  }

  Object allocate() {
    Object instance = construct(constructor);
    for (Field field : listenerSupports) {
      try {
        field.set(instance, field.getType().getConstructor(Object.class).newInstance(instance));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot set " + field, e);
      }
    }
    return instance;
  }

  static Object construct(Constructor<?> constructor, @Nullable Object... arguments) {
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException | ExceptionInInitializerError | NoClassDefFoundError e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      if (cause instanceof VirtualMachineError fatal) {
        throw fatal;
      }
      throw new IllegalArgumentException(
          "the constructor of " + constructor.getDeclaringClass().getName() + " threw " + cause,
          cause);
    }
  }
}
