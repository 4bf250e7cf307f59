package dev.tenet;

import dev.tenet.internal.engine.session.Settings;

/** Lets tests of other packages see what a builder has gathered. */
public final class Builders {
  private Builders() {}

  public static Settings settingsOf(Tenet.Builder builder) {
    return builder.settings();
  }
}
