package dev.tenet.internal.tables;

import dev.tenet.internal.dsl.source.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** Counts what one file takes, before it is built in memory. A small file can stand for a lot. */
final class Bounds {
  static final int MOST_UNPACKED_BYTES = 16 << 20;
  static final int MOST_PARTS = 1_000;
  static final int MOST_CELLS = 200_000;
  static final int MOST_RULES = 2_000;

  private int cells;
  private int rules;
  private long characters;

  /** It unpacks as POI will, since the sizes that an archive declares may be false. */
  static void checkUnpacked(byte[] archive) throws IOException {
    try (ZipArchiveInputStream zip = new ZipArchiveInputStream(new ByteArrayInputStream(archive))) {
      int left = MOST_UNPACKED_BYTES;
      for (int parts = 1; zip.getNextEntry() != null; parts++) {
        left -= zip.readNBytes(left + 1).length;
        if (left < 0 || parts > MOST_PARTS) {
          throw new TableFault(
              left < 0
                  ? "the workbook unpacks to more than " + (MOST_UNPACKED_BYTES >> 20) + " MiB"
                  : "the workbook has more than " + spelt(MOST_PARTS) + " parts",
              "split it, or remove pictures and sheets that hold no rules");
        }
      }
    }
  }

  void countCell(Cell cell) {
    if (++cells > MOST_CELLS) {
      throw new TableFault(
          cell, "the file has more than " + spelt(MOST_CELLS) + " cells with content", "split it");
    }
  }

  void countRule(Cell cell) {
    if (++rules > MOST_RULES) {
      throw new TableFault(
          cell,
          "the file has more than " + spelt(MOST_RULES) + " rules",
          "split it, or keep the rows as objects that one rule matches");
    }
  }

  void countText(Cell cell, long length) {
    characters += length;
    if (characters > SourceFile.MOST_BYTES) {
      throw tooMuchText(cell);
    }
  }

  static TableFault tooMuchText(@Nullable Cell cell) {
    return new TableFault(
        cell,
        "the file makes more than " + (SourceFile.MOST_BYTES >> 20) + " MiB of DRL",
        "split it");
  }

  private static String spelt(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
