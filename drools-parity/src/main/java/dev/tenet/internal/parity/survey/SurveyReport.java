package dev.tenet.internal.parity.survey;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.parity.plain.PlainCompiler;
import dev.tenet.internal.parity.survey.Finding.Stage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The survey's printout. */
final class SurveyReport {
  private SurveyReport() {}

  static String entry(Finding finding) {
    List<String> lines = new ArrayList<>(List.of(verdict(finding) + " " + finding.file()));
    if (!finding.exclusions().isEmpty()) {
      lines.add(
          "uses:   " + finding.exclusions().stream().map(Exclusion::label).collect(joining(", ")));
    }
    if (!finding.siblings().isEmpty()) {
      lines.add(
          "with:   " + finding.siblings().stream().map(Path::toString).collect(joining(", ")));
    }
    PlainCompiler compiler = finding.drools().compiler();
    lines.add(
        "Drools: "
            + (compiler == null ? "does not compile" : compiler.label())
            + aside(
                compiler == PlainCompiler.CLASSIC
                    ? "executable model: " + finding.drools().error()
                    : finding.drools().error()));
    lines.add("Tenet:  " + finding.tenet().stage().label + aside(finding.tenet().why()));
    return String.join("\n      ", lines);
  }

  /** Each file is in one of the rows down to "eligible". */
  static String counts(List<Finding> findings) {
    List<String> rows = new ArrayList<>(List.of(row(findings, "DRL files", any -> true)));
    for (Exclusion kind : Exclusion.values()) {
      rows.add(row(findings, "use " + kind.label(), f -> f.exclusions().indexOf(kind) == 0));
    }
    rows.add(
        row(
            findings,
            "others do not compile in plain Drools",
            f -> f.exclusions().isEmpty() && !f.isEligible()));
    List<Finding> eligible = findings.stream().filter(Finding::isEligible).toList();
    rows.add(row(eligible, "are eligible", any -> true));
    for (PlainCompiler compiler : PlainCompiler.values()) {
      rows.add(
          row(eligible, "  Drools: " + compiler.label(), f -> f.drools().compiler() == compiler));
    }
    for (Stage stage : Stage.values()) {
      rows.add(row(eligible, "  Tenet: " + stage.label, f -> f.tenet().stage() == stage));
    }
    if (!eligible.isEmpty()) {
      long loading = eligible.stream().filter(Finding::loads).count();
      rows.add(
          String.format(
              Locale.ROOT,
              "%d of %d eligible files load unchanged: %.1f%%",
              loading,
              eligible.size(),
              100.0 * loading / eligible.size()));
    }
    return String.join("\n", rows);
  }

  private static String verdict(Finding finding) {
    if (!finding.isEligible()) {
      return "out  ";
    }
    return finding.loads() ? "loads" : "FAILS";
  }

  private static String aside(String text) {
    return text.isEmpty() ? "" : " (" + text + ")";
  }

  private static String row(List<Finding> findings, String what, Predicate<Finding> counted) {
    return String.format(Locale.ROOT, "%5d %s", findings.stream().filter(counted).count(), what);
  }
}
