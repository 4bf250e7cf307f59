package dev.tenet.internal.engine.durability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerCutTest {
  private static final List<String> MOMENTS =
      List.of(
          "WRITE log",
          "SYNC log",
          "DELETE log",
          "APPEND channel.dat",
          "APPEND transactions.sft",
          "SYNC channel.dat",
          "DELETE channel.dat",
          "RENAME checkpoint.new",
          "RENAME tenet.format.new");

  @TempDir Path folder;

  @Test
  void aPowerCutBeforeAnyOperationLosesNothingAcknowledgedAndRepeatsNothing() throws IOException {
    int cuts = 0;
    Set<String> moments = new HashSet<>();
    for (long seed = 1;
        cuts < Scale.of(1, 5000) || (seed < 10 && !moments.containsAll(MOMENTS));
        seed++) {
      PowerCuts run = new PowerCuts(folder, seed, file -> false);
      run.run(Scale.of(2, 6));
      cuts += run.audited();
      moments.addAll(run.moments());
    }
    assertThat(moments).containsAll(MOMENTS);
    Scale.report(cuts + " power cuts");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"log-.*", ".*\\.dat", "checkpoint\\.new", "db", "channel_0", "pages", "live"})
  void theSimulationNoticesWhenOneKindOfSyncIsLeftOut(String name) {
    assertThatThrownBy(
            () -> {
              for (long seed = 1; seed <= 10; seed++) {
                new PowerCuts(folder, seed, file -> file.getFileName().toString().matches(name))
                    .run(2);
              }
            })
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(", cut ");
  }
}
