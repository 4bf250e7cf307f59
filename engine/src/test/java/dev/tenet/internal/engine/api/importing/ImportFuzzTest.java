package dev.tenet.internal.engine.api.importing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.ExportFormat;
import dev.tenet.Import;
import dev.tenet.ImportException;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImportFuzzTest extends ImportFixture {
  private static final List<String> PIECES =
      List.of(
          "",
          "\"",
          ",",
          ";",
          "\t",
          "\r",
          "\n",
          "[",
          "]",
          "{",
          "}",
          ":",
          "\\",
          "\\ud800",
          "null",
          "true",
          "-",
          ".",
          "e999",
          "99999999999999999999",
          "/",
          "T",
          "#",
          "\0",
          "\u00FF\u00FE",
          "\u00C3",
          "sep=",
          "self",
          "Manager",
          "+999999999-",
          "[".repeat(200));

  @Override
  Schema schema() {
    return RoundTripTest.SCHEMA;
  }

  @ParameterizedTest
  @EnumSource
  void aDamagedFileIsImportedOrExplainedAndNeverCrashes(ExportFormat format) {
    Map<String, String> texts = exportAll(format);
    List<String> types = List.copyOf(texts.keySet());
    Random random = new Random(format.name().hashCode());
    int rounds = Integer.getInteger("tenet.fuzz.rounds", 400);
    int refused = 0;
    List<Import.Source> intact =
        types.stream()
            .map(type -> new Import.Source(type, file(type + "." + format, texts.get(type))))
            .toList();
    for (int round = 0; round < rounds; round++) {
      int victim = random.nextInt(types.size());
      StringBuilder text = new StringBuilder(texts.get(types.get(victim)));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(random.nextInt(10) == 0 ? 100 : 3),
            PIECES.get(random.nextInt(PIECES.size())));
      }
      List<Import.Source> sources = new ArrayList<>(intact);
      sources.set(
          victim,
          new Import.Source(
              types.get(victim), file("damaged", text.toString().getBytes(ISO_8859_1))));
      try {
        session.dryRun(tx -> tx.importFiles(Import.of(sources)));
      } catch (ImportException | RefusedException expected) {
        assertThat(expected.getMessage()).doesNotContain("jackson", "Exception", "Feature");
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("round " + round + ":\n" + text, crash);
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }

  private Map<String, String> exportAll(ExportFormat format) {
    Map<String, String> texts = new LinkedHashMap<>();
    session.dryRun(
        tx -> {
          tx.execute(RoundTripTest.OBJECTS);
          for (String type : List.of("Person", "Club", "Order", "Line", "Seat", "Sample")) {
            StringWriter text = new StringWriter();
            tx.export(type, format, text);
            texts.put(type, text.toString());
          }
        });
    return texts;
  }
}
