package dev.tenet.internal.engine.drl.compile;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.DrlRule;
import dev.tenet.internal.dsl.model.SchemaModel;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.jspecify.annotations.Nullable;

/** Lists the rules of a schema's DRL files, without compiling them. */
public final class DrlOutline {
  public static final String CONSTRAINT = "constraint";

  private DrlOutline() {}

  public static List<DrlRule> read(SchemaModel schema, Problems problems) {
    List<DrlFile> files =
        schema.drl().stream()
            .map(source -> DrlParsing.parse(source, problems))
            .filter(Objects::nonNull)
            .toList();
    if (files.size() < schema.drl().size()) {
      return List.of();
    }
    new FeatureCheck(schema, files, problems).report();
    List<DrlRule> rules = new ArrayList<>();
    for (DrlFile file : files) {
      file.syntax().getRules().stream()
          .filter(RuleDescr::isRule)
          .forEach(rule -> rules.add(outline(rule, file, problems)));
    }
    return rules;
  }

  private static DrlRule outline(RuleDescr rule, DrlFile file, Problems problems) {
    AttributeDescr group = group(rule);
    Coupling coupling = group == null ? Coupling.DEFERRED : coupling(group.getValue());
    boolean constraint = rule.getAnnotationNames().stream().anyMatch(CONSTRAINT::equalsIgnoreCase);
    if (group != null && coupling == null) {
      problems.add(
          file.span(group),
          "there is no group \""
              + group.getValue()
              + "\": a transaction decides when each group runs",
          "use \"immediate\", \"deferred\" or \"separate\", and order the rules with 'salience'");
    } else if (group != null && constraint && coupling == Coupling.SEPARATE) {
      problems.add(
          file.span(group),
          "a @constraint cannot be \"separate\", since its transaction would have committed",
          "use \"immediate\" or \"deferred\"");
    }
    String salience = Objects.requireNonNullElse(rule.getSalience(), "0").replaceAll("[\\s()]", "");
    boolean fixed =
        salience.matches("[-+]?\\d{1,10}")
            && Long.parseLong(salience) == (int) Long.parseLong(salience);
    if (rule.getName().isEmpty()) {
      problems.add(file.span(rule), "a rule needs a name");
    }
    return new DrlRule(
        rule.getName(),
        file.name(rule),
        coupling == null ? Coupling.DEFERRED : coupling,
        fixed ? Integer.parseInt(salience) : 0,
        !fixed,
        constraint,
        false,
        file.conditions(rule).flatText());
  }

  /** The first place at which the schema's DRL uses a global, beyond declaring it. */
  public static @Nullable Span useOfGlobal(SchemaModel schema, String name) {
    for (SourceFile source : schema.drl()) {
      DrlFile file = requireNonNull(DrlParsing.parse(source, new Problems()));
      for (RuleDescr rule : file.syntax().getRules()) {
        Span use = file.find("(?<!\\.)" + DrlFile.word(name), file.span(rule));
        if (use != null) {
          return use;
        }
      }
    }
    return null;
  }

  static @Nullable AttributeDescr group(RuleDescr rule) {
    return rule.getAttributes()
        .getOrDefault("agenda-group", rule.getAttributes().get("ruleflow-group"));
  }

  /**
   * The coupling that a group stands for, if any. {@code MAIN} is the group of a rule that names
   * none.
   */
  public static @Nullable Coupling coupling(String group) {
    return group.equals("MAIN")
        ? Coupling.DEFERRED
        : Stream.of(Coupling.values())
            .filter(coupling -> coupling.toString().equals(group))
            .findFirst()
            .orElse(null);
  }
}
