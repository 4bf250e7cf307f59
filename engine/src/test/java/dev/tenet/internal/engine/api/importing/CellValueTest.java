package dev.tenet.internal.engine.api.importing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Import;
import dev.tenet.Schema;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellValueTest extends ImportFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: values
      zone: Europe/Oslo
      enums: {Size: [small, large]}
      classes:
        Thing:
          attributes: {n: int, price: decimal, ratio: double, ok: bool, size: Size, day: date, time: instant, wait: duration}
      """);

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      n     | ' -42 '                   | -42
      n     | 7.0                       | 7
      n     | 9223372036854775807       | 9223372036854775807
      price | 1.50                      | 1.50
      price | 1234567890123456789.001   | 1234567890123456789.001
      price | 1e3                       | 1000
      ratio | 2.5E-1                    | 0.25
      ok    | TRUE                      | true
      ok    | 0                         | false
      size  | Large                     | large
      day   | 2026-03-01                | 2026-03-01
      day   | 2026-03-01T00:00:00       | 2026-03-01
      day   | 2026-03-01 00:00:00.000   | 2026-03-01
      day   | 2026-02-28T23:00:00Z      | 2026-03-01
      day   | 2026-03-01T00:00:00Z      | 2026-03-01
      time  | 2026-07-01 12:00          | 2026-07-01T10:00:00Z
      time  | 2026-01-01                | 2025-12-31T23:00:00Z
      time  | 2026-01-01T12:00:00.25Z   | 2026-01-01T12:00:00.250Z
      time  | 2026-10-25 02:30:00+01    | 2026-10-25T01:30:00Z
      time  | 2026-01-01T12:00:00+05:30 | 2026-01-01T06:30:00Z
      wait  | 1h30m                     | PT1H30M
      wait  | PT90M                     | PT1H30M
      n     | "1,234,567"               | 1234567
      n     | 1.234.567                 | 1234567
      n     | 1 234                     | 1234
      n     | "12,34,567"               | 1234567
      price | "1.234,50"                | 1234.50
      price | "1,234.50"                | 1234.50
      price | "−0,125"                  | -0.125
      price | 1’234.5                   | 1234.5
      price | 1.234                     | 1.234
      ok    | Yes                       | true
      day   | 2026/3/1                  | 2026-03-01
      day   | 25.03.2026                | 2026-03-25
      day   | 3/25/2026 12:00:00 AM     | 2026-03-25
      day   | 04/04/2026                | 2026-04-04
      day   | 3-Apr-2026                | 2026-04-03
      day   | "April 3, 2026"           | 2026-04-03
      time  | 1/31/2026 5:07 PM         | 2026-01-31T16:07:00Z
      time  | 2026-01-01 12:00:00 +0100 | 2026-01-01T11:00:00Z
      """)
  void aCellIsReadByTheTypeOfItsAttribute(String column, String cell, String value) {
    load(csv("Thing", column + "\n" + cell));
    assertThat(query("first(Thing)." + column)).hasToString(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      n     | 1.5                       | is not a whole number
      n     | 1.000                     | the point may mark decimals or thousands
      n     | 1.23457E+11               | is not a whole number
      n     | 9223372036854775808       | does not fit
      n     | NA                        | --null
      price | "1,234"                   | give --decimal-mark point or --decimal-mark comma
      price | 1e999999999               | is not a number
      ratio | NaN                       | is not a number
      ratio | 1e999                     | too large
      ok    | maybe                     | is not true or false
      size  | lrage                     | did you mean 'large'?
      day   | 03/04/2026                | --date-format
      day   | 2026-02-30                | not a day or time that exists
      day   | 2026-03-01T09:00:00       | not at midnight in Europe/Oslo
      day   | 2026-03-01T00:00:00+09:00 | not at midnight in Europe/Oslo
      time  | 2026-03-29 02:30          | does not exist in Europe/Oslo
      time  | 2026-10-25 02:30          | occurs twice in Europe/Oslo
      wait  | 90                        | is not a duration
      n     | "1,234"                   | is ambiguous
      price | "1,23,4"                  | is not a number
      price | 12 34                     | is not a number
      price | (12.50)                   | is not a number
      price | $1234.50                  | remove the currency sign '$'
      price | "1.234,50 €"              | remove the currency sign '€'
      price | "(R$ 1,234.50)"           | sign 'R$', and write a minus sign in place of the brackets
      n     | -£5                       | remove the currency sign '£'
      price | USD 12                    | if 'USD' is a currency or unit, remove it
      price | 12.5kg                    | if 'kg' is a currency or unit, remove it
      ratio | 12.5%                     | remove the percent sign, dividing by 100
      price | 12.50-                    | put the minus sign in front
      price | 12.50 CR                  | write a sign in place of 'CR'
      price | 12.-                      | remove the dash that stands for no cents
      price | – 12                      | write a plain sign
      n     | 12k                       | write out all its digits
      n     | 1_000                     | without thousands separators
      price | "12,34.50"                | between groups of three digits
      price | #DIV/0!                   | the error of a spreadsheet's formula
      price | ######                    | a column is too narrow
      price | １２．５                      | the plain digits 0 to 9
      ratio | 1e-999                    | too small
      day   | 25/03/26                  | leaves the century open
      day   | 46106                     | a spreadsheet's number
      day   | 25/13/2026                | not a day or time that exists
      time  | 2026-01-01 13:00 PM       | not a day or time that exists
      """)
  void aCellThatIsWrongOrAmbiguousIsRefusedWithItsCause(String column, String cell, String cause) {
    assertThat(errorOf(csv("Thing", column + "\n" + cell)))
        .startsWith("Thing.csv:2: column '" + column + "': ")
        .contains(cause);
  }

  @Test
  void aDateFormatReadsItsOwnShapeAndLeavesTheRestToIso() {
    load(
        csv("Thing", "day,time\n03/04/2026,03/04/2026 14:30\n2026-05-06,2026-05-06T07:00:00Z\n")
            .dateFormat("dd/MM/yyyy[ HH:mm]"));

    assertThat(query("Thing.day"))
        .isEqualTo(List.of(LocalDate.of(2026, 4, 3), LocalDate.of(2026, 5, 6)));
    assertThat(query("Thing.time"))
        .isEqualTo(
            List.of(Instant.parse("2026-04-03T12:30:00Z"), Instant.parse("2026-05-06T07:00:00Z")));
  }

  @Test
  void aCellOfTheFormatsShapeIsNeverReadTheOtherWayRound() {
    assertThat(errorOf(csv("Thing", "day\n2026-03-25\n").dateFormat("yyyy-dd-MM")))
        .contains("not a day or time that exists");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dd/MM/yy",
        "dd/mm/yyyy",
        "DD/MM/YYYY",
        "dd/MM/yyyy hh:mm",
        "MM/yyyy",
        "dd/MM/yyyy {"
      })
  void aDateFormatThatWouldHaveToGuessIsRefused(String pattern) {
    assertThat(errorOf(csv("Thing", "n\n1\n").dateFormat(pattern)))
        .startsWith("the date format '" + pattern + "'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    price | 1,234/0,5                 | [1.234, 0.5]
    price | 1,234/0.5                 | [1234, 0.5]
    price | 1.234/2,5                 | [1234, 2.5]
    price | 2.5/1.234                 | [2.5, 1.234]
    n     | 1,234/1,234,567           | [1234, 1234567]
    day   | 03.04.2026/25.04.2026     | [2026-04-03, 2026-04-25]
    day   | 03-04-2026/04-25-2026     | [2026-03-04, 2026-04-25]
    """)
  void anyCellOfAColumnSettlesTheOthers(String column, String cells, String values) {
    load(csv("Thing", column + "\n" + cells.replace('/', '\n')).delimiter(';'));
    assertThat(query("Thing." + column)).hasToString(values);
  }

  @Test
  void aColumnThatIsWrittenBothWaysIsRefused() {
    assertThat(errorOf(csv("Thing", "price;day\n1.5;25/03/2026\n1,5;03/25/2026\n")))
        .contains(
            "Thing.csv:3: column 'price': '1,5' has a decimal comma, but '1.5' in the same column has a decimal point",
            "Thing.csv:3: column 'day': '03/25/2026' has the month first, but '25/03/2026' in the same column has the day first");
  }

  @ParameterizedTest
  @ValueSource(strings = {"price;n\n1.234;1\n", "price\tratio\n1.234\t0,5\n"})
  void aPointBeforeThreeDigitsIsAmbiguousWhereCommasMayMarkDecimals(String text) {
    assertThat(errorOf(csv("Thing", text))).contains("'1.234' is ambiguous", "--decimal-mark");
  }

  @Test
  void theOptionsDecideWhatTheColumnLeavesOpen() {
    Import files = csv("Thing", "price;time\n1,234;03/04/2026 10:00Z\n");
    load(files.decimalMark(',').dateFormat("dd/MM/yyyy"));
    load(files.decimalMark('.').dateFormat("MM/dd/yyyy"));
    assertThat(query("Thing.price")).hasToString("[1.234, 1234]");
    assertThat(query("Thing.time")).hasToString("[2026-04-03T10:00:00Z, 2026-03-04T10:00:00Z]");
    assertThat(errorOf(csv("Thing", "price\n1.5\n").decimalMark(',')))
        .contains("but --decimal-mark gives a decimal comma");
  }
}
