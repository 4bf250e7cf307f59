package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.plain.PlainCompiler;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one file.
 *
 * @param siblings the files that it was tried with
 */
record Finding(
    Path file, List<Exclusion> exclusions, List<Path> siblings, InDrools drools, InTenet tenet) {
  /** The compiler is null if neither takes the file. The error is the executable model's. */
  record InDrools(@Nullable PlainCompiler compiler, String error) {}

  record InTenet(Stage stage, String why) {}

  /** How far Tenet got. */
  enum Stage {
    REJECTED("does not load"),
    LOADED("loads, but no database was opened"),
    BUILT("loads and builds, but the rules that run on creating a database fail"),
    OPENED("loads and opens");

    final String label;

    Stage(String label) {
      this.label = label;
    }
  }

  boolean isEligible() {
    return exclusions.isEmpty() && drools.compiler() != null;
  }

  boolean loads() {
    return tenet.stage() != Stage.REJECTED;
  }
}
