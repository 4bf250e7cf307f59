package dev.tenet.internal.engine.durability;

/** Chooses between the quick runs of the build and those of {@code -Dtenet.long=true}. */
final class Scale {
  private Scale() {}

  static int of(int quick, int thorough) {
    return Boolean.getBoolean("tenet.long") ? thorough : quick;
  }

  static void report(String counts) {
    if (Boolean.getBoolean("tenet.long")) {
      System.out.println(counts);
    }
  }
}
