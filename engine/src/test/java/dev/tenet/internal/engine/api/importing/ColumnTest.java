package dev.tenet.internal.engine.api.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Import;
import dev.tenet.Message;
import dev.tenet.RefusedException;
import dev.tenet.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnTest extends ImportFixture {
  private static final Schema SCHEMA =
      Schema.parse(
          """
      schema: columns
      classes:
        Base: {abstract: true, attributes: {n: int}}
        Seat: {key: [row, number], attributes: {row: int, number: int}}
        Line:
          attributes:
            unitPrice: decimal
            quantity: {type: int, default: 1}
            packs: {type: int, initial: quantity * 2}
            colour: {type: string, default: red, required: false}
            tags: list<string>
            seat: Seat
            seatId: int
            previous: Line
          derived: {amount: unitPrice * quantity}
          constraints: {positive: quantity > 0}
          rules:
            announce: {on: created, do: emit added()}
      """);

  @Override
  Schema schema() {
    return SCHEMA;
  }

  @ParameterizedTest
  @CsvSource({"unitPrice", "Unit Price", "UNIT_PRICE", "' unit-price '"})
  void aHeaderMatchesRegardlessOfCaseSpacesAndDashes(String header) {
    load(csv("Line", header + "\n2\n"));
    assertThat(query("Line.unitPrice == [2]")).isEqualTo(true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      quantity,unitPirce | did you mean 'unitPrice'?
      quantity,Quantity  | column 'quantity' already gives Line.quantity
      quantity,Seat ID   | it could be any of [Line.seat, Line.seatId]
      1,2                | the first row must name attributes of Line
      """)
  void aHeaderThatIsUnknownOrAmbiguousIsAnError(String header, String cause) {
    assertThat(errorOf(csv("Line", header + "\n1,2\n"))).startsWith("Line.csv:1: ").contains(cause);
  }

  @Test
  void theExactSpellingSettlesAnAmbiguousHeaderAndUnknownOnesCanBeSkipped() {
    load(csv("Line", "remark,seatId,\nx,4,\n").ignoreUnknown());
    assertThat(query("Line.seatId")).isEqualTo(List.of(4L));
  }

  @Test
  void anAbstractClassTakesNoRows() {
    assertThat(errorOf(csv("Base", "n\n1\n"))).contains("Base is abstract");
  }

  @Test
  void anEmptyCellTakesTheDefaultOnlyIfTheAttributeIsRequired() {
    load(
        csv("Line", "unitPrice,quantity,packs,colour\n1,,,\n")
            .and("Line", file("more.csv", "quantity\n3\n")));

    assertThat(query("Line.quantity")).isEqualTo(List.of(1L, 3L));
    assertThat(query("Line.packs")).isEqualTo(List.of(2L, 6L));
    assertThat(query("[x.colour for x in Line]")).isEqualTo(Arrays.asList(null, "red"));
  }

  @Test
  void aDerivedColumnIsCheckedAgainstTheComputedValue() {
    assertThat(
            errorOf(csv("Line", "unitPrice,quantity,amount\n0.10,3,0.3\n0.10,3,0.31\n1,1,\n,1,\n")))
        .isEqualTo(
            """
        Line.csv:3: column 'amount': the file has 0.31, but Line.amount computes to 0.30
        Line.csv:4: column 'amount': the file has no value, but Line.amount computes to 1
        2 bad rows. Nothing was imported.""");
    assertThat(query("count(Line)")).isEqualTo(0L);
  }

  @Test
  void aRefusalPointsToTheRowAlsoWithoutTriggers() {
    assertThatThrownBy(() -> load(csv("Line", "quantity\n1\n0\n").withoutTriggers()))
        .isInstanceOf(RefusedException.class)
        .hasMessageContainingAll("Line.positive", "Line.csv:3");
  }

  @Test
  void rulesFireUnlessTheImportIsWithoutTriggers() {
    load(csv("Line", "quantity\n1\n").withoutTriggers());
    assertThat(session.messages()).isEmpty();
    load(csv("Line", "quantity\n2\n"));
    assertThat(session.messages()).extracting(Message::name).containsExactly("added");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    quantity,         | column 2: it has no name
    quantity,seat     | must be JSON, such as [row, number]
    quantity,previous | Line has no key to find it by
    quantity,tags     | must be JSON, such as ["a", "b"]
    quantity,self     | does not start with Line
    """)
  void aCellThatDoesNotFitItsColumnIsAnError(String header, String cause) {
    assertThat(errorOf(csv("Line", header + "\n1,2\n"))).startsWith("Line.csv:2: ").contains(cause);
  }

  @Test
  void aListenerHearsOfEveryViolationAndTheImportIsStillRefused() {
    List<String> heard = new ArrayList<>();
    Import files =
        csv("Line", "quantity\n0\n1\n-1\n")
            .and("Seat", file("seats.csv", "row,number\n1,\n"))
            .onViolation(
                violation ->
                    heard.add(violation.rule() + violation.message().replaceAll(".*[/\\\\]", " ")));
    assertThatThrownBy(() -> load(files)).isInstanceOf(RefusedException.class);
    assertThat(heard)
        .containsExactly(
            "Seat.key seats.csv:2)", "Line.positive Line.csv:2)", "Line.positive Line.csv:4)");
    assertThat(query("count(Line)")).isEqualTo(0L);
  }

  @Test
  void progressIsReportedAlongTheWayAndAfterEachFile() {
    List<Long> rows = new ArrayList<>();
    load(csv("Line", "quantity\n" + "1\n".repeat(10_001)).withoutTriggers().onProgress(rows::add));
    assertThat(rows).containsExactly(10_000L, 10_001L);
  }
}
