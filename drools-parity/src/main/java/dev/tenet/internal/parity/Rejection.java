package dev.tenet.internal.parity;

/** An engine's no, in a class that both sides of {@link ProductPath} know. */
public final class Rejection extends RuntimeException {
  private static final int LONGEST_REASON = 240;

  private final boolean whileFiring;

  private Rejection(String message, boolean whileFiring) {
    super(message);
    this.whileFiring = whileFiring;
  }

  public static Rejection ofRules(String why) {
    return new Rejection(why, false);
  }

  public static Rejection ofFiring(String why) {
    return new Rejection(why, true);
  }

  /** If so, the rules were accepted and built. */
  public boolean whileFiring() {
    return whileFiring;
  }

  /** The start of the message, on one line. */
  public String reason() {
    String line = String.valueOf(getMessage()).strip().replaceAll("\\s+", " ");
    return line.length() <= LONGEST_REASON ? line : line.substring(0, LONGEST_REASON) + "...";
  }
}
