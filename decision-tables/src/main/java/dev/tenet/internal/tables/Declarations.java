package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.TableText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes what stands before the rules. The sheets share it, and may each repeat it. */
final class Declarations {
  private static final List<String> ORDER =
      List.of("ruleset", "unit", "import", "variables", "declare", "functions", "queries");

  private Declarations() {}

  static void write(List<CompiledSheet> sheets, TableText text) {
    List<Setting> all = sheets.stream().flatMap(sheet -> sheet.settings().stream()).toList();
    for (String key : ORDER) {
      Set<String> written = new HashSet<>();
      for (Setting setting : all.stream().filter(each -> each.key().equals(key)).toList()) {
        for (String statement : statements(setting)) {
          if (written.add(statement)) {
            text.append(statement + "\n", setting.value().address());
          }
        }
        if (key.equals("ruleset") && written.size() > 1) {
          throw new TableFault(
              setting.value(),
              "an earlier RuleSet names another package",
              "give all sheets the same one, or put them in separate files");
        }
      }
    }
  }

  private static List<String> statements(Setting setting) {
    String value = setting.value().text();
    return switch (setting.key()) {
      case "ruleset" -> List.of("package " + value.replace(' ', '_') + ";");
      case "unit" -> List.of("unit " + value + ";");
      case "import" -> eachItem("import ", setting);
      case "variables" -> eachItem("global ", setting);
      default -> List.of(value);
    };
  }

  private static List<String> eachItem(String keyword, Setting setting) {
    return setting.items().stream()
        .map(item -> keyword + item + (item.endsWith(";") ? "" : ";"))
        .toList();
  }
}
