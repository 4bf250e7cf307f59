package dev.tenet.internal.dsl.schema;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Design;
import dev.tenet.internal.dsl.model.DesignEntry;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Variable;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.yaml.Yaml;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each class its own design entries and those of its parents. */
final class DesignChecker {
  private final Draft draft;

  /** An entry and its overrides share a variable, so that inherited code sees the one in force. */
  private final Map<Field, Variable> variables = new HashMap<>();

  DesignChecker(Draft draft) {
    this.draft = draft;
  }

  void check(List<ClassDraft> classes) {
    classes.stream()
        .skip(1)
        .sorted(Comparator.comparingInt(type -> type.type().ancestors().size()))
        .forEach(this::check);
  }

  /** Needs the code of all derived attributes and methods, since entries read through them. */
  void plan() {
    new DesignPlanner(draft.schema.classes(), draft.problems).plan();
  }

  private void check(ClassDraft declared) {
    ClassDef type = declared.type();
    Map<Field, Yaml.Entry> own = new LinkedHashMap<>();
    for (Yaml.Entry entry : declared.sections().get(0).entries("design")) {
      Member member = type.member(entry.name());
      if (member instanceof Attribute attribute) {
        own.put(attribute.field(), entry);
        draft.record("design entry " + type.qualify(entry.name()), entry.value());
      } else if (member instanceof Derived) {
        draft.problems.add(
            entry.key().span(),
            "'" + entry.name() + "' is derived, so 'design' cannot assign it",
            "put its conditions on an entry that it is computed from");
      } else if (!entry.name().equals("description") || !(entry.value() instanceof Yaml.Scalar)) {
        draft.problems.add(
            entry.key().span(),
            type + " has no attribute '" + entry.name() + "'",
            Suggestions.hint(entry.name(), type.memberNames(Attribute.class)));
      }
    }
    Map<String, DesignEntry> entries = inherited(declared, own.keySet());
    Map<String, Variable> visible = new LinkedHashMap<>();
    Stream.concat(entries.values().stream().map(DesignEntry::field), own.keySet().stream())
        .forEach(
            field ->
                visible.put(
                    field.name(),
                    variables.computeIfAbsent(
                        field, unused -> new Variable(field.name(), field.type()))));
    own.forEach(
        (field, entry) ->
            entries.put(
                field.name(), new DesignEntryReader(draft, type, field, entry, visible).read()));
    if (!entries.isEmpty()) {
      type.setDesign(new Design(declarer(type, entries.values()), entries));
    }
  }

  private Map<String, DesignEntry> inherited(ClassDraft declared, Set<Field> overridden) {
    Map<String, DesignEntry> entries = new LinkedHashMap<>();
    for (ClassDef parent : declared.parents()) {
      Design design = parent.design();
      if (design == null
          || declared.parents().stream().anyMatch(other -> other != parent && other.isA(parent))) {
        continue;
      }
      for (DesignEntry entry : design.entries().values()) {
        DesignEntry earlier = entries.putIfAbsent(entry.name(), entry);
        if (earlier != null
            && earlier.owner() != entry.owner()
            && !overridden.contains(entry.field())) {
          draft.problems.add(
              declared.type().span(),
              declared.type()
                  + " inherits two design entries for '"
                  + entry.name()
                  + "', from "
                  + earlier.owner()
                  + " and "
                  + entry.owner(),
              "declare the entry in " + declared.type() + " to override both");
        }
      }
    }
    return entries;
  }

  /** The most general class that has all the entries. */
  private static ClassDef declarer(ClassDef type, Collection<DesignEntry> entries) {
    return entries.stream()
        .map(DesignEntry::owner)
        .filter(owner -> entries.stream().allMatch(entry -> owner.isA(entry.owner())))
        .findFirst()
        .orElse(type);
  }
}
