package dev.tenet.internal.dsl.model;

import dev.tenet.internal.dsl.source.SourceFile;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A checked schema.
 *
 * @param classes the root class, then the declared ones
 * @param types the classes, enums and structs by name
 * @param declarations the text of each declaration without its layout, by kind and name, to tell
 *     what has changed
 * @param formerParts by struct, the {@code renamedFrom} of each part that has one
 * @param javaNames by type, the binary name of the Java class that it stands for, if any
 */
public record SchemaModel(
    String name,
    String javaPackage,
    ZoneId zone,
    List<ClassDef> classes,
    Map<String, Type> types,
    Map<String, View> views,
    Map<String, Routine> functions,
    List<Field> fields,
    List<Rule> rules,
    Map<String, String> declarations,
    List<SourceFile> drl,
    Map<String, Map<String, String>> formerParts,
    Map<String, String> javaNames) {
  /** Whether a class, enum or struct is the application's own, or declared in DRL. */
  public boolean isJava(Type type) {
    return javaNames.containsKey(type.toString());
  }

  /** The types that YAML declares. */
  public List<Type> ownTypes() {
    return types.values().stream().filter(type -> !isJava(type)).toList();
  }

  /** Whether some DRL rules wait on Drools' own agenda, with its groups and focus. */
  public boolean usesDroolsAgenda() {
    return !drl.isEmpty()
        && (!javaNames.isEmpty()
            || rules.stream().anyMatch(rule -> rule.drl() != null && rule.drl().stateful()));
  }

  /** Whether it has DRL, of its own or from the application. */
  public boolean usesDrl() {
    return !drl.isEmpty() || rules.stream().anyMatch(rule -> rule.drl() != null);
  }

  public ClassDef root() {
    return classes.get(0);
  }

  public @Nullable ClassDef classNamed(String className) {
    return types.get(className) instanceof ClassDef type ? type : null;
  }

  public List<String> classNames() {
    return classes.stream().skip(1).map(ClassDef::name).toList();
  }

  /** The members of one kind, each once, under the class that declares it. */
  public <M extends Member> List<M> declared(Class<M> kind) {
    return classes.stream()
        .flatMap(type -> type.members(kind).stream().filter(member -> member.owner() == type))
        .toList();
  }

  /** Every task, in the order of declaration. */
  public List<Reaction> tasks() {
    return rules.stream().filter(Rule::isTask).map(Reaction.class::cast).toList();
  }

  /** The rule with a full name, which may go through a class that inherits it. */
  public @Nullable Rule ruleNamed(String fullName) {
    if (root().member(fullName) instanceof Rule rule) {
      return rule;
    }
    int dot = fullName.indexOf('.');
    ClassDef type = dot < 0 ? null : classNamed(fullName.substring(0, dot));
    return type != null && type.member(fullName.substring(dot + 1)) instanceof Rule rule
        ? rule
        : null;
  }
}
