package dev.tenet.internal.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Reads the sheets of an XLSX or XLS file that hold a table. The others may hold anything. */
final class Workbooks {
  private Workbooks() {}

  static List<Grid> read(byte[] bytes, Bounds bounds) {
    try (Workbook workbook = open(bytes)) {
      List<Grid> grids = new ArrayList<>();
      for (Sheet sheet : workbook) {
        if (holdsTable(sheet)) {
          grids.add(read(sheet, bounds));
        }
      }
      return grids;
    } catch (TableFault fault) {
      throw fault;
    } catch (EncryptedDocumentException e) {
      throw new TableFault("the workbook needs a password", "save it without one");
    } catch (IOException | RuntimeException e) {
      // POI has no one exception for a file that it cannot read.
      throw new TableFault(
          "this workbook is damaged, or is neither XLSX nor XLS: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          "open it in a spreadsheet program, and save it as XLSX");
    }
  }

  private static Workbook open(byte[] bytes) throws IOException {
    if (FileMagic.valueOf(bytes) == FileMagic.OOXML) {
      Bounds.checkUnpacked(bytes);
      return new XSSFWorkbook(new ByteArrayInputStream(bytes));
    }
    // Unlike WorkbookFactory, this does not decrypt an XLSX, which would get round the bounds.
    return new HSSFWorkbook(new ByteArrayInputStream(bytes));
  }

  private static boolean holdsTable(Sheet sheet) {
    return StreamSupport.stream(sheet.spliterator(), false)
        .flatMap(row -> StreamSupport.stream(row.spliterator(), false))
        .anyMatch(
            cell ->
                CellValues.typeOf(cell) == CellType.STRING
                    && Cell.startsTable(cell.getStringCellValue()));
  }

  private static Grid read(Sheet sheet, Bounds bounds) {
    Grid grid = new Grid(sheet.getSheetName(), bounds);
    CellValues values = new CellValues();
    sheet.forEach(row -> row.forEach(cell -> grid.put(values.read(cell))));
    for (CellRangeAddress range : sheet.getMergedRegions()) {
      Cell first = grid.at(range.getFirstRow() + 1, range.getFirstColumn() + 1);
      if (first != null) {
        range.forEach(each -> grid.put(first.mergedInto(each.getRow() + 1, each.getColumn() + 1)));
      }
    }
    return grid;
  }
}
