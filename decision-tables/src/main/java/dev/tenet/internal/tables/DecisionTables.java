package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.SourceFile;
import dev.tenet.internal.dsl.source.TableText;
import dev.tenet.internal.engine.drl.compile.TableCompiler;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Makes one DRL file of all the sheets that hold a table. */
public final class DecisionTables implements TableCompiler {
  @Override
  public SourceFile compileWorkbook(String name, byte[] bytes) {
    return compile(name, bounds -> Workbooks.read(bytes, bounds));
  }

  @Override
  public SourceFile compileCsv(SourceFile csv) {
    return compile(csv.name(), bounds -> List.of(CsvSheet.read(csv.text(), bounds)));
  }

  private static SourceFile compile(String name, Function<Bounds, List<Grid>> reader) {
    try {
      Bounds bounds = new Bounds();
      List<CompiledSheet> sheets = new ArrayList<>();
      for (Grid grid : reader.apply(bounds)) {
        if (grid.cells().anyMatch(Cell::startsTable)) {
          sheets.add(new CompiledSheet(grid, sheets.isEmpty(), bounds));
        }
      }
      if (sheets.isEmpty()) {
        throw new TableFault(
            "no cell starts a table", "write 'RuleTable' and a name above the first column");
      }
      TableText text = new TableText();
      Declarations.write(sheets, text);
      sheets.forEach(sheet -> sheet.writeRules(text));
      if (text.length() > SourceFile.MOST_BYTES) {
        throw Bounds.tooMuchText(null);
      }
      return text.named(name);
    } catch (TableFault fault) {
      throw located(name, fault);
    }
  }

  private static ProblemException located(String name, TableFault fault) {
    String message = String.valueOf(fault.getMessage());
    Cell cell = fault.cell();
    if (cell == null) {
      return new ProblemException(new SourceFile(name, "").span(0, 0), message, fault.hint());
    }
    TableText text = new TableText();
    int start = text.offset();
    text.append(cell.text() + " ", cell.address());
    return new ProblemException(
        text.named(name).span(start, start + cell.text().length()), message, fault.hint());
  }
}
