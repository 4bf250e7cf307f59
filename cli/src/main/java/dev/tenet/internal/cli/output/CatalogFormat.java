package dev.tenet.internal.cli.output;

import static java.util.stream.Collectors.joining;

import dev.tenet.RuleInfo;
import dev.tenet.internal.json.Json;
import dev.tenet.internal.json.RecordData;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;

/** The forms in which the catalog of rules can be printed. */
public enum CatalogFormat {
  TABLE,
  JSON,
  MERMAID,
  DOT;

  public void print(List<RuleInfo> rules, PrintWriter out) {
    switch (this) {
      case TABLE -> table(rules, out);
      case JSON -> out.println(Json.of(rules.stream().map(RecordData::of).toList()));
      case MERMAID -> mermaid(rules, out);
      case DOT -> dot(rules, out);
    }
  }

  private static void table(List<RuleInfo> rules, PrintWriter out) {
    Table summary =
        new Table(List.of("rule", "kind", "salience", "agenda group", "action runs", "status"));
    rules.forEach(
        rule ->
            summary.add(
                Arrays.asList(
                    rule.name(),
                    rule.kind(),
                    rule.salience(),
                    rule.agendaGroup(),
                    rule.run(),
                    rule.status())));
    summary.printAligned(out);
    for (RuleInfo rule : rules) {
      out.println();
      out.println(Text.oneLine(rule.name() + ": " + rule.text()));
      if (!rule.catchment().isEmpty()) {
        Table catchment = new Table(List.of("after this", "check these objects"));
        rule.catchment()
            .forEach(
                row ->
                    catchment.add(
                        List.of(row.update().toString(), String.join(", ", row.objects()))));
        catchment.printAligned(out);
      }
      if (!rule.effects().isEmpty()) {
        out.println("It can " + list(rule.effects()) + ".");
      }
      rule.triggers()
          .forEach(
              link ->
                  out.println(
                      "It can trigger "
                          + Text.oneLine(link.rule())
                          + ", by "
                          + list(link.by())
                          + "."));
    }
  }

  private static String list(List<RuleInfo.Update> updates) {
    return updates.stream().map(Object::toString).collect(joining(", "));
  }

  /** Nodes are numbered, since a rule may be named after one of Mermaid's own words. */
  private static void mermaid(List<RuleInfo> rules, PrintWriter out) {
    List<String> names = rules.stream().map(RuleInfo::name).toList();
    out.println("flowchart LR");
    for (RuleInfo rule : rules) {
      String label =
          '"'
              + Text.oneLine(rule.name())
                  .replace("#", "#35;")
                  .replace("\"", "#quot;")
                  .replace("<", "#lt;")
              + '"';
      out.println(
          "  r"
              + names.indexOf(rule.name())
              + (isConstraint(rule) ? "[" + label + "]" : "([" + label + "])"));
    }
    rules.forEach(
        rule ->
            rule.triggers()
                .forEach(
                    link ->
                        out.println(
                            "  r"
                                + names.indexOf(rule.name())
                                + " -->|\""
                                + list(link.by())
                                + "\"| r"
                                + names.indexOf(link.rule()))));
  }

  private static void dot(List<RuleInfo> rules, PrintWriter out) {
    out.println("digraph rules {");
    out.println("  rankdir=LR;");
    rules.forEach(
        rule ->
            out.println("  " + quoted(rule.name()) + (isConstraint(rule) ? " [shape=box];" : ";")));
    rules.forEach(
        rule ->
            rule.triggers()
                .forEach(
                    link ->
                        out.println(
                            "  "
                                + quoted(rule.name())
                                + " -> "
                                + quoted(link.rule())
                                + " [label="
                                + quoted(list(link.by()))
                                + "];")));
    out.println("}");
  }

  private static boolean isConstraint(RuleInfo rule) {
    return rule.kind().equals("constraint");
  }

  private static String quoted(String text) {
    return '"' + Text.oneLine(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
