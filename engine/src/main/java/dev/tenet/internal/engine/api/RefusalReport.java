package dev.tenet.internal.engine.api;

import dev.tenet.Firing;
import dev.tenet.Location;
import dev.tenet.Step;
import dev.tenet.Violation;
import dev.tenet.internal.engine.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words a refusal for a person. */
final class RefusalReport {
  private static final int CAUSES_AT_EACH_END = 4;

  private RefusalReport() {}

  static String of(Violation v) {
    Location at = v.location();
    StringBuilder report = new StringBuilder("Refused by " + v.rule());
    if (at != null) {
      report
          .append(" (")
          .append(at.file().replaceFirst(".*[/\\\\]", ""))
          .append(':')
          .append(at.line())
          .append(')');
    }
    report.append(": ").append(v.message());
    if (v.check() != null) {
      report.append("\n  ").append(withValues(v.check(), v.values()));
    }
    Violation.Part part = v.failedPart();
    if (part != null) {
      report.append("\n  the part that fails: ").append(withValues(part.check(), part.values()));
    }
    List<Step> causes = shortened(v.causes());
    for (int i = 0; i < causes.size(); i++) {
      report.append(
          i == 0
              ? (causes.size() == 1 ? "\n  after " : "\n  because ")
              : i == 1 ? " " : ", which ");
      report.append(i == 0 ? asSubject(causes.get(i)) : asEffect(causes.get(i)));
    }
    if (v.object() != null && report.indexOf(v.object().label()) < 0) {
      report.append("\n  on ").append(v.object());
    }
    return report.toString();
  }

  private static String withValues(String check, Map<String, @Nullable Object> values) {
    return values.isEmpty() ? check : check + "    " + Text.pairs(values);
  }

  private static List<Step> shortened(List<Step> causes) {
    int end = causes.size() - CAUSES_AT_EACH_END;
    if (end <= CAUSES_AT_EACH_END + 1) {
      return causes;
    }
    List<Step> kept = new ArrayList<>(causes.subList(0, CAUSES_AT_EACH_END));
    kept.add(
        new Step.Omitted(
            causes.subList(CAUSES_AT_EACH_END, end).stream()
                .mapToLong(step -> step instanceof Step.Omitted gap ? gap.count() : 1)
                .sum()));
    kept.addAll(causes.subList(end, causes.size()));
    return kept;
  }

  private static String asSubject(Step step) {
    return step instanceof Firing firing
        ? "running " + ruleOn(firing)
        : step instanceof Step.Change change
                && (change.kind() == Step.Change.Kind.ASSIGNED
                    || change.kind() == Step.Change.Kind.DERIVED)
            ? step.toString()
            : step.toString().replaceFirst("ed ", "ing ");
  }

  private static String asEffect(Step step) {
    if (step instanceof Step.Change change) {
      return switch (change.kind()) {
        case DERIVED -> "changed " + change.object() + "." + change.attribute();
        case ASSIGNED -> "set " + change;
        default -> change.toString();
      };
    }
    return step instanceof Firing firing ? "set off " + ruleOn(firing) : "led to " + step;
  }

  private static String ruleOn(Firing firing) {
    return firing.rule() + (firing.object() == null ? "" : " on " + firing.object());
  }
}
