package dev.tenet.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MisspellingsTest {
  private final Misspellings misspellings =
      new Misspellings(List.of(new Settings.Handler("purchse", message -> {})));

  @Test
  void aHandlerWithANearNameIsReportedOnce() {
    assertThat(misspellings.warning("purchase")).contains("'purchase'", "'purchse'");
    assertThat(misspellings.warning("purchase")).isNull();
  }

  @Test
  void aMessageMayBeLeftUnhandledOnPurpose() {
    assertThat(misspellings.warning("complaint")).isNull();
  }
}
