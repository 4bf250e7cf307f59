package dev.tenet.internal.cli.shell;

import dev.tenet.ClassInfo;
import dev.tenet.FunctionInfo;
import dev.tenet.ObjectRef;
import dev.tenet.Schema;
import dev.tenet.Variables;
import dev.tenet.internal.cli.command.Ancestry;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the names that can stand at the cursor. */
record Completions(Schema schema, Variables variables) {
  private static final List<String> WORDS =
      List.of(
          "begin",
          "commit",
          "rollback",
          "help",
          "exit",
          "let",
          "create",
          "delete",
          "forget",
          "activate",
          "deactivate",
          "attempt",
          "emit",
          "start",
          "cancel",
          "enforce",
          "suspend",
          "ignore",
          "solve");
  private static final Pattern PATH_AT_END = Pattern.compile("[\\w.]++\\z");
  private static final Pattern CREATING =
      Pattern.compile("\\bcreate\\s+(\\w+)\\s*\\(([^(]*,)?\\s*\\z");

  List<String> at(String before) {
    int start = Entries.wordStart(before, before.length());

    String code = Entries.code(before.substring(0, start));
    return names(code)
        .filter(name -> name.startsWith(before.substring(start)))
        .distinct()
        .sorted()
        .toList();
  }

  private Stream<String> names(String code) {
    // A look-up does not change which class a path is in.
    String flat = code.replaceAll("(?<=\\w)\\[[^\\[\\]]*]", "");
    if (flat.endsWith(".")) {
      Matcher path = PATH_AT_END.matcher(flat);
      String type = path.find() ? classOf(path.group(), flat.substring(0, path.start())) : null;
      return (type == null ? schema.classes().stream() : Stream.of(type))
          .flatMap(name -> members(name).keySet().stream());
    }
    Matcher creating = CREATING.matcher(flat);
    if (creating.find() && schema.classes().contains(creating.group(1))) {
      return schema.describe(creating.group(1)).attributes().stream()
          .map(ClassInfo.Attribute::name);
    }
    return Stream.of(
            schema.classes(),
            schema.views(),
            variables.values().keySet(),
            WORDS,
            Schema.builtIns().stream().map(FunctionInfo::name).toList())
        .flatMap(Collection::stream);
  }

  /** The class of the objects that a path leads to, or null if that is not plain from the text. */
  private @Nullable String classOf(String path, String earlier) {
    List<String> steps = Pattern.compile("\\.").splitAsStream(path).toList();
    String type = steps.isEmpty() ? null : classOfName(steps.get(0), earlier);
    for (int i = 1; i < steps.size() && type != null; i++) {
      type = members(type).get(steps.get(i));
      type = type != null && schema.classes().contains(type) ? type : null;
    }
    return type;
  }

  private @Nullable String classOfName(String name, String earlier) {
    Matcher loop =
        Pattern.compile("\\bfor\\s+" + Pattern.quote(name) + "\\s+in\\s+([\\w.]+)")
            .matcher(earlier);
    if (loop.find()) {
      return classOf(loop.group(1), earlier.substring(0, loop.start()));
    }
    return variables.values().get(name) instanceof ObjectRef object
        ? object.className()
        : schema.classes().contains(name) ? name : null;
  }

  /** The members of a class, each with its type or that of its elements. */
  private Map<String, String> members(String className) {
    ClassInfo info = schema.describe(className);
    Map<String, String> members = new HashMap<>();
    info.attributes().forEach(attribute -> members.put(attribute.name(), attribute.type()));
    info.derived().forEach(derived -> members.put(derived.name(), derived.type()));
    Stream.concat(info.methods().stream(), info.triggers().stream())
        .forEach(callable -> members.put(callable.name(), ""));
    schema.tasks().values().stream()
        .filter(task -> Ancestry.isA(schema, className, task.owner()))
        .forEach(task -> members.put(task.name(), ""));
    members.replaceAll((name, type) -> type.replaceAll("\\w+<|>", ""));
    return members;
  }
}
