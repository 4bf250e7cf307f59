package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.TableText;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.drools.decisiontable.parser.ActionType;
import org.drools.decisiontable.parser.ActionType.Code;
import org.drools.template.model.DRLOutput;
import org.drools.template.model.Package;
import org.drools.template.model.Rule;

/** Writes the rule that Drools has made of one row, each part under the cell that it came from. */
final class RuleText {
  private static final String WHEN = "\twhen\n";
  private static final String THEN = "\tthen\n";
  private static final String END = "end\n";

  private final Rule rule;
  private final Table table;
  private final TableText text;
  private final Collection<Cell> row;

  /** Stands for the rule as a whole. */
  private final Cell anchor;

  RuleText(Rule rule, Table table, TableText text) {
    this.rule = rule;
    this.table = table;
    this.text = text;
    this.row = table.row(rule.getSpreadsheetRowNumber());
    this.anchor = cellsOf(Code.NAME).stream().findFirst().orElse(row.iterator().next());
  }

  void write(Package sheet, List<Setting> settings) {
    DRLOutput out = new DRLOutput();
    rule.renderDRL(out);
    String drl = out.getDRL().replace("\r\n", "\n");
    int when = drl.indexOf("\n" + WHEN) + 1;
    int then = drl.indexOf("\n" + THEN, when) + 1;
    int end = drl.lastIndexOf(END);

    drl.substring(0, when).lines().forEach(this::writeHeading);
    inherit(sheet, settings);
    text.append(WHEN, anchor.address());
    new Provenance(drl.substring(when + WHEN.length(), then), table, anchor, text)
        .write(cellsOf(Code.CONDITION));
    text.append(THEN, anchor.address());
    new Provenance(drl.substring(then + THEN.length(), end), table, anchor, text)
        .write(cellsOf(Code.ACTION));
    text.append(END, anchor.address());
  }

  private void writeHeading(String line) {
    Code kind =
        ActionType.getAttributeCodeSet().stream()
            .filter(code -> line.startsWith("\t" + keyword(code) + " "))
            .findFirst()
            .orElse(
                line.startsWith("\t@")
                    ? Code.METADATA
                    : line.startsWith("/*") ? Code.DESCRIPTION : Code.NAME);
    text.append(line + "\n", cellsOf(kind).stream().findFirst().orElse(anchor).address());
  }

  /** Drools gives a sheet's attributes to its package, which here the other sheets share. */
  private void inherit(Package sheet, List<Setting> settings) {
    for (Setting setting : settings) {
      Code kind = setting.attribute();
      if (kind != null && rule.getAttribute(keyword(kind)) == null) {
        String value = sheet.getAttribute(keyword(kind));
        if (value != null) {
          text.append("\t" + keyword(kind) + " " + value + "\n", setting.value().address());
        }
      } else if (setting.key().equals("dialect")) {
        text.append("\tdialect \"" + setting.value().text() + "\"\n", setting.value().address());
      }
    }
  }

  private static String keyword(Code attribute) {
    return attribute == Code.SALIENCE
        ? "salience"
        : attribute.getColHeader().toLowerCase(Locale.ROOT);
  }

  private List<Cell> cellsOf(Code kind) {
    return row.stream().filter(cell -> table.kindOf(cell) == kind).toList();
  }
}
