package dev.tenet.internal.dsl.schema;

import static java.util.Objects.requireNonNull;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Constraint;
import dev.tenet.internal.dsl.model.Coupling;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Scalar;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.yaml.Section;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Declares every member with its name and signature, so that code can then refer to any of them.
 */
final class MemberDeclarer {
  private static final List<String> ATTRIBUTE_KEYS =
      List.of(
          "type",
          "required",
          "unique",
          "default",
          "initial",
          "inverse",
          "onDelete",
          "renamedFrom",
          "private");
  private static final List<String> METHOD_KEYS =
      List.of("params", "returns", "requires", "ensures", "do", "private");
  private static final List<String> CONSTRAINT_KEYS =
      List.of(
          "check",
          "unique",
          "where",
          "mode",
          "repair",
          "message",
          "priority",
          "status",
          "allowCycle");
  private static final List<String> REACTION_KEYS =
      List.of(
          "on",
          "when",
          "do",
          "evaluate",
          "run",
          "retry",
          "compensate",
          "priority",
          "status",
          "window",
          "missed",
          "renamedFrom",
          "params",
          "perpetual",
          "auto",
          "within",
          "timeout",
          "inMethods",
          "allowCycle");

  private final Draft draft;
  private final List<ClassDraft> classes;
  private final Map<ClassDef, Map<String, Member>> own = new HashMap<>();
  private final SharedFields fields;

  MemberDeclarer(Draft draft, List<ClassDraft> classes) {
    this.draft = draft;
    this.classes = classes;
    this.fields = new SharedFields(draft);
  }

  void declare() {
    fields.survey(classes);
    classes.stream().skip(1).forEach(this::declare);
    declare(classes.get(0));
    fields.reportUntyped();
    new Inheritance(draft.problems).merge(classes, own);
    PrivateMembers.mark(draft);
  }

  private void declare(ClassDraft draftClass) {
    ClassDef type = draftClass.type();
    own.put(type, new LinkedHashMap<>());
    for (Section section : draftClass.sections()) {
      if (type.isRoot()) {
        each(type, section, "functions", "function", entry -> function(type, entry));
      } else {
        each(type, section, "attributes", "attribute", entry -> attribute(type, entry));
        each(type, section, "derived", "derived attribute", entry -> derived(type, entry));
        each(type, section, "methods", "method", entry -> method(type, entry));
        each(type, section, "triggers", "trigger", entry -> reaction(type, entry, true, false));
      }
      rules(type, section, false);
      each(type, section, "tasks", "task", entry -> task(type, entry));
    }
    draftClass.localSections().forEach(section -> rules(type, section, true));
  }

  private void rules(ClassDef type, Section section, boolean local) {
    each(type, section, "constraints", "constraint", entry -> constraint(type, entry, local));
    each(type, section, "rules", "rule", entry -> reaction(type, entry, false, local));
  }

  private void each(
      ClassDef type,
      Section section,
      String key,
      String kind,
      Function<Yaml.Entry, Member> declarer) {
    Map<String, Member> members = requireNonNull(own.get(type));
    for (Yaml.Entry entry : section.entries(key)) {
      Member earlier = members.get(entry.name());
      if (earlier != null) {
        draft.problems.add(
            entry.key().span(),
            (type.isRoot() ? "the schema" : type)
                + " already has a member named '"
                + entry.name()
                + "'",
            "the other is at " + earlier.span().position() + "; all members share one namespace");
      } else if (draft.isName(entry.key(), "a member")) {
        members.put(entry.name(), declarer.apply(entry));
        draft.record(kind + " " + type.qualify(entry.name()), entry.value());
      }
    }
  }

  private Member attribute(ClassDef type, Yaml.Entry entry) {
    Section section =
        Section.of(entry.value(), "type", "an attribute", ATTRIBUTE_KEYS, draft.problems);
    return added(
        new Attribute(
            type,
            entry.key().span(),
            fields.of(type, entry, Field.Kind.ATTRIBUTE, section.get("type"))),
        section);
  }

  private Member derived(ClassDef type, Yaml.Entry entry) {
    Section section =
        Section.of(
            entry.value(),
            "value",
            "a derived attribute",
            List.of("value", "type", "stored"),
            draft.problems);
    return added(
        new Derived(
            type,
            entry.key().span(),
            fields.of(type, entry, Field.Kind.DERIVED, section.get("type")),
            !section.has("stored") || section.flag("stored")),
        section);
  }

  private Member function(ClassDef root, Yaml.Entry entry) {
    Section section =
        Section.of(
            entry.value(), "a function", List.of("params", "returns", "value"), draft.problems);
    Yaml returns = section.get("returns");
    if (returns == null) {
      draft.problems.add(entry.key().span(), "the function " + entry.name() + " needs 'returns'");
    }
    Routine function =
        new Routine(
            root,
            entry.name(),
            entry.key().span(),
            parameters(section),
            returns == null ? Scalar.UNKNOWN : draft.types.read(returns));
    draft.schema.functions().put(entry.name(), function);
    return added(function, section);
  }

  /** An override that leaves out {@code params} or {@code returns} keeps the inherited ones. */
  private Member method(ClassDef type, Yaml.Entry entry) {
    List<Section> nearestFirst =
        type.ancestors().stream()
            .flatMap(
                ancestor ->
                    classes.get(ancestor.index()).sections().get(0).entries("methods").stream())
            .filter(other -> other.name().equals(entry.name()))
            .map(other -> Section.of(other.value(), "do", "a method", METHOD_KEYS, draft.problems))
            .toList();
    List<Variable> parameters =
        nearestFirst.stream()
            .filter(section -> section.has("params"))
            .findFirst()
            .map(this::parameters)
            .orElse(List.of());
    Type returns =
        nearestFirst.stream()
            .flatMap(section -> Stream.ofNullable(section.get("returns")))
            .findFirst()
            .map(draft.types::read)
            .orElse(Scalar.NOTHING);
    return added(
        new Routine(type, entry.name(), entry.key().span(), parameters, returns),
        nearestFirst.get(0));
  }

  private Member constraint(ClassDef type, Yaml.Entry entry, boolean local) {
    Section section =
        Section.of(entry.value(), "check", "a constraint", CONSTRAINT_KEYS, draft.problems);
    String mode = section.word("mode", List.of("immediate", "deferred", "final"), "immediate");
    return added(
        new Constraint(
            type,
            entry.name(),
            entry.key().span(),
            draft.schema.rules().size(),
            settings(section, local),
            mode.equals("immediate") ? Coupling.IMMEDIATE : Coupling.DEFERRED,
            mode.equals("final")),
        section);
  }

  private Member reaction(ClassDef type, Yaml.Entry entry, boolean trigger, boolean local) {
    Section section =
        Section.of(entry.value(), trigger ? "a trigger" : "a rule", REACTION_KEYS, draft.problems);
    return added(
        new Reaction(
            type,
            entry.name(),
            entry.key().span(),
            draft.schema.rules().size(),
            settings(section, local),
            ReactionOptions.read(section, trigger, draft.problems),
            parameters(section)),
        section);
  }

  private Member task(ClassDef type, Yaml.Entry entry) {
    Section section = Section.of(entry.value(), "a task", TaskOptions.KEYS, draft.problems);
    Reaction task =
        new Reaction(
            type,
            entry.name(),
            entry.key().span(),
            draft.schema.rules().size(),
            new Rule.Settings(0, Status.ENFORCED, false, false),
            TaskOptions.ofBlocks(section),
            parameters(section));
    task.setTask(TaskOptions.read(section, draft));
    return added(task, section);
  }

  private static Rule.Settings settings(Section section, boolean local) {
    return new Rule.Settings(
        section.integer("priority", 0),
        section.choice("status", Status.ENFORCED),
        section.flag("allowCycle"),
        local);
  }

  private List<Variable> parameters(Section section) {
    return section.entries("params").stream()
        .filter(entry -> draft.isName(entry.key(), "a parameter"))
        .map(entry -> new Variable(entry.name(), draft.types.read(entry.value())))
        .toList();
  }

  private Member added(Member member, Section section) {
    draft.add(member, section);
    if (member instanceof Rule rule) {
      draft.schema.rules().add(rule);
    }
    return member;
  }
}
