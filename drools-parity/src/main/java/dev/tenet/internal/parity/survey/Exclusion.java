package dev.tenet.internal.parity.survey;

import dev.tenet.internal.parity.project.DrlFile;
import java.util.List;
import java.util.stream.Stream;

/** What puts a file outside the count. Timers and traits do not: they count against Tenet. */
enum Exclusion {
  STREAMS(
      "streams",
      "\\bentry-point\\b|\\bover\\s+window\\s*:|\\bdeclare\\s+window\\b|\\bgetEntryPoint\\s*\\("
          + "|\\bentryPoints\\s*\\[|@[rR]ole\\s*\\(\\s*(?i:event)\\s*\\)"),
  RULE_UNITS("rule units", "(?m)^\\s*unit\\s+[\\w.]+\\s*;?\\s*$"),
  PROCESSES(
      "processes",
      "\\borg\\.jbpm\\.|\\borg\\.kie\\.(?:api\\.runtime|kogito)\\.process\\."
          + "|\\b(?:WorkItemManager|(?:Workflow)?ProcessInstance)\\b"
          + "|\\.(?:startProcess|signalEvent|getWorkItemManager)\\s*\\(");

  private final String label;
  private final String sign;

  Exclusion(String label, String sign) {
    this.label = label;
    this.sign = sign;
  }

  static List<Exclusion> of(DrlFile file) {
    return Stream.of(values()).filter(kind -> !file.find("(" + kind.sign + ")").isEmpty()).toList();
  }

  String label() {
    return label;
  }
}
