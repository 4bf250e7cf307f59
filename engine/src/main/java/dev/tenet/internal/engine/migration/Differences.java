package dev.tenet.internal.engine.migration;

import dev.tenet.internal.dsl.model.Attribute;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Derived;
import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.SchemaModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists how two schemas differ. */
final class Differences {
  private Differences() {}

  static List<String> between(SchemaModel from, SchemaModel to, Renames renames) {
    Map<String, String> renamed = renamed(from, renames);
    Set<String> taken = new HashSet<>(renamed.values());
    List<String> changes = new ArrayList<>();
    Map<String, String> added = new LinkedHashMap<>(to.declarations());
    from.declarations()
        .forEach(
            (name, text) -> {
              String newName = renamed.getOrDefault(name, name);
              boolean displaced = !renamed.containsKey(name) && taken.contains(name);
              String newText = displaced ? null : added.remove(newName);
              if (newText == null) {
                changes.add("remove " + name);
                return;
              }
              if (!lastWord(name).equals(lastWord(newName))) {
                changes.add("rename " + name + " to " + lastWord(newName));
              }
              if (!newText.equals(text)) {
                changes.add("change " + newName);
              }
            });
    added.keySet().forEach(name -> changes.add("add " + name));
    return List.copyOf(changes);
  }

  /** The new name of each class, and of each member that stays in its class. */
  private static Map<String, String> renamed(SchemaModel from, Renames renames) {
    Map<String, String> renamed = new HashMap<>();
    for (ClassDef old : from.classes()) {
      ClassDef type = renames.type(old);
      if (type == null) {
        continue;
      }
      renamed.put("class " + old, "class " + type);
      for (Member member : old.members(Member.class)) {
        Member successor = renames.successor(member, old);
        if (member.owner() == old
            && successor != null
            && successor.owner() == type
            && kind(member).equals(kind(successor))) {
          renamed.put(kind(member) + " " + member, kind(successor) + " " + successor);
        }
      }
    }
    return renamed;
  }

  private static String lastWord(String name) {
    return name.replaceFirst(".*[ .]", "");
  }

  private static String kind(Member member) {
    return member instanceof Rule rule
        ? rule.kind()
        : member instanceof Attribute
            ? "attribute"
            : member instanceof Derived
                ? "derived attribute"
                : member.owner().isRoot() ? "function" : "method";
  }
}
