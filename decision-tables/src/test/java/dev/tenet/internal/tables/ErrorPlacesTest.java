package dev.tenet.internal.tables;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorPlacesTest extends TableFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          total >=     ~ totl >=        ~ B7  ~ no such attribute
          tier         ~ teir           ~ A7  ~ no such attribute
          Order        ~ Ordr           ~ A6  ~ Ordr
          setNote      ~ setNot         ~ D7  ~ setNot
          500          ~ many           ~ B10 ~ many
          500          ~ 5 00           ~ B10 ~ unexpected
          |3|          ~ |three|        ~ C10 ~ three
          |3|          ~ |3.5|          ~ C10 ~ parse
          |plain       ~ |plain|why     ~ E10 ~ no heading
          N|CONDITION  ~ N|KONDITION    ~ B5  ~ Invalid column header
          |$o|$o       ~ |$o|f($param)  ~ D6  ~ snippets in the row
          NO-LOOP|true ~ Import|no.Such ~ B2  ~ no.Such
          NO-LOOP|true ~ PRIORITY|high  ~ B2  ~ whole number
          NO-LOOP|true ~ Variables|log  ~ B2  ~ a class and a name
          """)
  void aFaultIsToldOnceAtItsCell(String good, String bad, String cell, String words)
      throws IOException {
    assertThat(errors("t.xlsx", xlsx(DISCOUNTS.replace(good, bad))))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.text()).contains(" " + cell + " | ", words);
              assertThat(error.location().toString())
                  .endsWith(
                      "t.xlsx[Prices]:" + cell.substring(1) + ":" + (cell.charAt(0) - 'A' + 1));
            });
  }

  @Test
  void oneBadValueIsFoundAmongManyRows() throws IOException {
    String rows =
        IntStream.rangeClosed(11, 70)
            .mapToObj(row -> "t" + row + "|" + (row == 57 ? "many" : "1") + "|1|n\n")
            .collect(joining());

    assertThat(errors("t.xlsx", xlsx(DISCOUNTS + rows)))
        .singleElement()
        .asString()
        .contains("B57 | ");
  }

  @Test
  void aRuleBelowAnEmptyRowIsNotLostInSilenceButANoteMayStandThere() throws IOException {
    assertThat(errors("t.xlsx", xlsx(DISCOUNTS + "\nsilver|200|5")).toString())
        .contains("A12 | silver", "an empty row above it");
    assertThat(load("t.xlsx", xlsx(DISCOUNTS + "\nAgreed in May")).rules()).hasSize(2);
  }

  @Test
  void aWarningNamesItsCell() throws IOException {
    String looping =
        DISCOUNTS
            .replace("NO-LOOP|true", "")
            .replace("total >=", "percent <")
            .replace("$paramL", "$o.getPercent() + $param");

    assertThat(load("t.xlsx", xlsx(looping.replace("100.5", "100"))).warnings())
        .map(warning -> warning.location().toString().replaceFirst(".*/", ""))
        .containsOnly("t.xlsx[Prices]:7:3");
  }
}
