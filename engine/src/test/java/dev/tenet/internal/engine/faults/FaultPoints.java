package dev.tenet.internal.engine.faults;

import java.util.List;
import java.util.function.Predicate;

/**
 * Throws at one of the points that {@link Instrumented} has put into the engine: where it
 * allocates, and where it calls. It strikes only the thread that has armed it.
 */
public final class FaultPoints {
  private static Thread victim;
  private static long left;
  private static boolean heapStaysFull;
  private static Predicate<List<String>> wanted;
  private static List<String> struckAt;

  private FaultPoints() {}

  /**
   * Strikes at the first point after so many whose stack is wanted. Frames read "Class.method".
   *
   * @param staysFull whether it then fails every allocation until it is disarmed
   */
  public static void arm(long after, boolean staysFull, Predicate<List<String>> where) {
    left = after;
    heapStaysFull = staysFull;
    wanted = where;
    struckAt = null;
    victim = Thread.currentThread();
  }

  public static void disarm() {
    victim = null;
  }

  /** The stack of the first strike since it was armed, or null. */
  public static List<String> struckAt() {
    return struckAt;
  }

  public static void allocation() {
    if (isDue()) {
      throw new OutOfMemoryError("injected");
    }
  }

  public static void call() {
    if (!heapStaysFull && isDue()) {
      throw new StackOverflowError("injected");
    }
  }

  private static boolean isDue() {
    if (!Thread.currentThread().equals(victim) || left-- > 0) {
      return false;
    }
    List<String> stack =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .skip(2)
                        .filter(
                            frame ->
                                frame.getClassName().startsWith("dev.tenet.")
                                    || frame.getMethodName().equals("<clinit>"))
                        .map(FaultPoints::name)
                        .toList());
    // A class whose initializer has failed is lost for good, whatever its code does.
    if (stack.stream().anyMatch(frame -> frame.endsWith("<clinit>"))
        || (struckAt == null && !wanted.test(stack))) {
      return false;
    }
    struckAt = struckAt == null ? stack : struckAt;
    victim = heapStaysFull ? victim : null;
    return true;
  }

  private static String name(StackWalker.StackFrame frame) {
    return frame.getClassName().substring(frame.getClassName().lastIndexOf('.') + 1)
        + "."
        + frame.getMethodName();
  }
}
