package dev.tenet.internal.engine.javatypes;

import java.lang.reflect.Modifier;
import java.util.Date;

/** Says why a Java type cannot be stored, and what to do. */
final class Unstorable extends RuntimeException {
  private final String advice;

  Unstorable(String reason, String advice) {
    super(reason, null, false, false);
    this.advice = advice;
  }

  String advice() {
    return advice;
  }

  static boolean isOfTheJdk(Class<?> type) {
    return type.getClassLoader() == null
        || type.getClassLoader().equals(ClassLoader.getPlatformClassLoader());
  }

  /** Throws unless instances of the class could be objects. */
  static void check(Class<?> type) {
    if (type == Object.class) {
      throw new Unstorable("an Object may be anything", "declare the type that it has");
    } else if (type == Number.class) {
      throw new Unstorable(
          "a Number may be of any kind", "declare it as a long, a double or a BigDecimal");
    } else if (isOfTheJdk(type) || type.isArray()) {
      throw new Unstorable(
          type.getTypeName() + " is not a type that Tenet stores",
          Date.class.isAssignableFrom(type) || type.getName().endsWith("Calendar")
              ? "use Date or a type of java.time"
              : "use text, a number, a time, a collection or a class of your own");
    } else if (type.isEnum()) {
      throw new Unstorable(
          "the enum " + type.getName() + " stands where an object is needed",
          "declare the field with the enum's own type");
    } else if (type.isAnonymousClass()
        || (type.isMemberClass() && !Modifier.isStatic(type.getModifiers()))) {
      throw new Unstorable(
          type.getName() + " is an inner class, and so needs its outer instance", "make it static");
    }
    Class<?> parent = type.getSuperclass();
    if (parent != null && parent != Object.class && parent != Record.class && isOfTheJdk(parent)) {
      throw new Unstorable(
          type.getName() + " extends " + parent.getName() + ", whose fields are hidden",
          "keep the data in a class of its own, and pass services as globals");
    }
  }
}
