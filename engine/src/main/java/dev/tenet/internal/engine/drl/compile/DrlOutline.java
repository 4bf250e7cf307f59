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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.drools.drl.ast.descr.AttributeDescr;
import org.drools.drl.ast.descr.RuleDescr;
import org.jspecify.annotations.Nullable;

/** Lists the rules of a schema's DRL files, without compiling them. */
public final class DrlOutline {
  public static final String CONSTRAINT = "constraint";

  private static final String SESSION_CALL =
      "\\b(insertLogical|logicalInsert)\\s*\\(|\\b(drools|kcontext)\\s*\\.\\s*(halt|setFocus|getWorkingMemory|getKieRuntime|getKnowledgeRuntime|getRuntime|cancelMatch)\\b";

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
    boolean stateful =
        !schema.javaNames().isEmpty()
            || files.stream()
                .anyMatch(file -> needsSession(file, schema.classNamed("Object") != null));
    for (DrlFile file : files) {
      file.syntax().getRules().stream()
          .filter(RuleDescr::isRule)
          .forEach(rule -> rules.add(outline(rule, file, stateful, problems)));
    }
    return rules;
  }

  /**
   * Whether it uses what Drools remembers between firings: groups, focus, locks or supports; or
   * matches any object, which {@code Object} does not if it is the schema's own class.
   */
  static boolean needsSession(DrlFile file, boolean ownObject) {
    return file.find(SESSION_CALL, file.whole()) != null
        || file.syntax().getRules().stream()
            .anyMatch(
                rule -> {
                  AttributeDescr group = group(rule);
                  return (group != null && coupling(group.getValue()) == null)
                      || locksOnActive(rule)
                      || !rule.getNamedConsequences().isEmpty()
                      || DrlFile.patterns(rule)
                          .anyMatch(
                              pattern ->
                                  pattern.getSource() == null
                                      && isAnything(pattern.getObjectType())
                                      && !ownObject);
                });
  }

  static boolean isAnything(@Nullable String patternType) {
    return "Object".equals(patternType) || "java.lang.Object".equals(patternType);
  }

  private static boolean locksOnActive(RuleDescr rule) {
    AttributeDescr lock = rule.getAttributes().get("lock-on-active");
    return lock != null && !"false".equals(lock.getValue());
  }

  private static DrlRule outline(
      RuleDescr rule, DrlFile file, boolean stateful, Problems problems) {
    AttributeDescr group = group(rule);
    Coupling coupling = group == null ? Coupling.DEFERRED : coupling(group.getValue());
    boolean constraint = rule.getAnnotationNames().stream().anyMatch(CONSTRAINT::equalsIgnoreCase);
    boolean handedOver =
        constraint || coupling == Coupling.IMMEDIATE || coupling == Coupling.SEPARATE;
    if (handedOver && locksOnActive(rule)) {
      FeatureCheck.refuse(
          Objects.requireNonNullElse(file.find("lock-on-active", file.span(rule)), file.name(rule)),
          UnsupportedFeature.LOCK_ON_ACTIVE,
          problems);
    }
    if ((constraint || coupling == Coupling.SEPARATE) && !rule.getNamedConsequences().isEmpty()) {
      FeatureCheck.refuse(file.name(rule), UnsupportedFeature.NAMED_CONSEQUENCE, problems);
    }
    if (constraint || coupling == Coupling.SEPARATE) {
      file.findAll("\\b(insertLogical|logicalInsert)(?=\\s*\\()", file.consequence(rule))
          .forEach(place -> FeatureCheck.refuse(place, UnsupportedFeature.LOGICAL, problems));
    }
    if (group != null && constraint && coupling == null) {
      problems.add(
          file.span(group),
          "a @constraint cannot be in the group \""
              + group.getValue()
              + "\", since it holds whichever has the focus",
          "use \"immediate\" or \"deferred\"");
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
        file.conditions(rule).flatText(),
        stateful,
        !stateful || handedOver
            ? null
            : group == null || coupling != null ? DrlRule.MAIN : group.getValue());
  }

  /** The first place at which the schema's DRL uses a global that it does not set itself. */
  public static @Nullable Span useOfGlobal(SchemaModel schema, String name) {
    Pattern setting = Pattern.compile("\\bsetGlobal\\s*\\(\\s*\"" + Pattern.quote(name) + "\"");
    if (schema.drl().stream().anyMatch(source -> setting.matcher(source.text()).find())) {
      return null;
    }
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
    return group.equals(DrlRule.MAIN) || group.isEmpty()
        ? Coupling.DEFERRED
        : Stream.of(Coupling.values())
            .filter(coupling -> coupling.toString().equals(group))
            .findFirst()
            .orElse(null);
  }
}
