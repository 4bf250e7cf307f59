package dev.tenet.internal.engine.simulation.workflow;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Writes a plan as YAML and DRL. Actions write only the tally, so their order does not matter. */
record PlanText(Plan plan) {
  static final String DRL_FILE = "rules.drl";

  String yaml() {
    return (plan.version == 0 ? "" : "version: " + plan.version + "\n")
        + (plan.previous == null ? "" : "previous: ../" + file(plan.previous) + "\n")
        + plan.migration.yaml(plan)
        + declarations();
  }

  static String file(Plan plan) {
    return "v" + plan.version + "/random.yaml";
  }

  private String declarations() {
    return """
        schema: random
        zone: %s
        %senums: {Tag: %s}
        structs: {Spot: {%s}}
        functions:
          probe: {params: {v: int}, returns: int}
          twice: {params: {v: int}, returns: int}
          remote: {params: {v: int}, returns: int}
        classes:
          Tally: {key: n, attributes: {n: int, total: int}}
        """
            .formatted(
                plan.zone,
                plan.hasDrl() ? "drl: [" + DRL_FILE + "]\n" : "",
                plan.tags,
                plan.parts.stream().map(part -> part + ": int").collect(joining(", ")))
        + plan.extras.stream()
            .map(name -> "  " + name + ": {attributes: {v: int}}\n")
            .collect(joining())
        + Stream.of(Kind.values()).map(this::type).collect(joining());
  }

  private String type(Kind kind) {
    StringBuilder text = new StringBuilder("  " + plan.name(kind) + ":\n");
    if (plan.formerNames.containsKey(kind)) {
      text.append("    renamedFrom: " + plan.formerNames.get(kind) + "\n");
    }
    text.append(kind == Kind.BASE ? members() : "    extends: " + plan.name(kind.parent()) + "\n");
    for (Rule.Sort sort : Rule.Sort.values()) {
      String rules =
          plan.declarations().stream()
              .filter(each -> each.owner() == kind && each.rule().sort == sort && !each.rule().drl)
              .map(each -> "      " + plan.name(each.rule()) + ": {" + keys(each) + "}\n")
              .collect(joining());
      text.append(rules.isEmpty() ? "" : "    " + word(sort) + "s:\n" + rules);
    }
    return text.toString();
  }

  private String members() {
    return """
            abstract: true
            key: n
            derived: {doubled: twice(%s)}
            methods:
              ping: {params: {k: int}, do: "Tally[0].total += 1; Tally[0].total += probe(k)"}
              pong: {params: {k: int}, do: "Tally[0].total += 1 + k"}
            attributes:
              n: int
        """
            .formatted(plan.name(Attribute.A))
        + plan.attributes().stream()
            .map(
                each ->
                    "      %s: {type: %s%s}\n"
                        .formatted(plan.name(each), each.type, renaming(each)))
            .collect(joining());
  }

  private String renaming(Object part) {
    return plan.formerNames.containsKey(part) ? ", renamedFrom: " + plan.formerNames.get(part) : "";
  }

  private String keys(Plan.Declared declared) {
    Rule rule = declared.rule();
    int version = plan.versions.get(declared);
    if (rule.sort == Rule.Sort.CONSTRAINT) {
      return "mode: %s, check: probe(%s) <= %d, message: version %d"
          .formatted(word(rule.evaluate), plan.name(rule.tested), rule.bound, version);
    }
    String fields = "(rule = " + rule.id + ", v = " + version + ", n = n";
    String abort =
        rule.aborts
            ? "; if " + plan.name(Attribute.C) + " == " + Rule.FATAL + " { abort 'no' }"
            : "";
    String remote = "; Tally[0].total += remote(1)";
    List<String> keys = new ArrayList<>();
    if (!rule.followsCondition()) {
      keys.add("on: \"" + (rule.on != null ? rule.on.text(plan) : rule.timing.text(plan)) + '"');
    }
    if (rule.tested != null) {
      keys.add("when: " + plan.name(rule.tested) + " > " + rule.bound);
    }
    if (rule.timing == null) {
      keys.add("evaluate: " + word(rule.evaluate) + ", run: " + word(rule.run));
    } else if (rule.timing instanceof Timing.Recurring) {
      keys.add("missed: " + word(rule.missed));
    }
    if (rule.windowMinutes > 0) {
      keys.add("window: " + rule.windowMinutes + "m");
    }
    if (rule.sort == Rule.Sort.TRIGGER) {
      keys.add("auto: " + rule.auto + ", perpetual: " + rule.perpetual);
    }
    if (rule.withinMinutes > 0) {
      keys.add(
          "within: "
              + rule.withinMinutes
              + "m, timeout: \"emit late"
              + fields
              + ", due = due)"
              + remote
              + abort
              + '"');
    }
    if (rule.retries > 0) {
      keys.add("retry: {times: " + rule.retries + ", after: " + rule.retryMinutes + "m}");
    }
    if (rule.compensates) {
      keys.add("compensate: \"emit undone" + fields + ")" + remote + '"');
    }
    keys.add(
        "do: \"emit ran"
            + fields
            + (rule.timing == null ? ")" : ", due = due)")
            + (rule.run == Rule.Coupling.SEPARATE ? remote : "; Tally[0].total += probe(1)")
            + abort
            + '"');
    return String.join(", ", keys) + renaming(rule);
  }

  String drl() {
    String globals =
        """
        global java.util.function.LongUnaryOperator probe;
        global java.util.function.LongUnaryOperator remote;
        """;
    return (plan.hasDrl() ? globals : "")
        + plan.declarations().stream()
            .filter(each -> each.rule().drl)
            .map(this::drl)
            .collect(joining());
  }

  private String drl(Plan.Declared declared) {
    Rule rule = declared.rule();
    String tested = plan.name(rule.tested);
    boolean constraint = rule.sort == Rule.Sort.CONSTRAINT;
    return "rule \"%s\" %sagenda-group \"%s\" when $x : %s(%s)%s then %s end\n"
        .formatted(
            plan.name(rule),
            constraint ? "@constraint " : "",
            word(rule.run),
            plan.name(declared.owner()),
            rule.divides
                ? "10 / (probe.applyAsLong(" + tested + ") - " + Rule.FATAL + ") > 10"
                : tested + " > " + rule.bound,
            rule.partner == null
                ? ""
                : " "
                    + plan.name(rule.partner)
                    + "("
                    + plan.name(Attribute.B)
                    + " == $x."
                    + tested
                    + ")",
            constraint
                ? ""
                : "tenet.emit(\"ran\", java.util.Map.of(\"rule\", "
                    + rule.id
                    + "L, \"v\", 0L, \"n\", $x.getN())); "
                    + (rule.run == Rule.Coupling.SEPARATE ? "remote" : "probe")
                    + ".applyAsLong(1);");
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }
}
