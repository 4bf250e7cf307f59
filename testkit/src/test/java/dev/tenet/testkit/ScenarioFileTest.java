package dev.tenet.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.Diagnostic;
import dev.tenet.SchemaException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioFileTest {
  private Shop shop;

  @BeforeEach
  void makeShop(@TempDir Path folder) {
    shop = new Shop(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      expcet: true                               | did you mean 'expect'?
      {do: tea.qty = -1, rejcted: Item.inStock}  | did you mean 'rejected'?
      {do: tea.qty = 1, expect: false}           | start a new step
      {expect: true, rejected: Item.inStock}     | it goes with 'do' or 'finish' or 'cancel' or 'answer' or 'apply' or 'import'
      {advance: 1d, user: Ada}                   | 'user' cannot be in the same step as 'advance'
      rejected: Item.inStock                     | this step does nothing
      reopen                                     | this step does nothing
      do:                                        | 'do' has no value
      {do: tea.qty = 1, rejected: }              | 'rejected' has no value
      {do: tea.qty = 1, warned: }                | 'warned' has no value
      {do: abort 'x', rejected: abort, warned: []} | a refused transaction has no warnings
      {do: tea.qty = 1, answers: {size: 3}}      | must be a list
      {do: tea.qty = min(1, 2)}                  | a comma ends the value
      expect:                                    | 'expect' has no value
      expect: []                                 | at least one expression
      expect: [[true]]                           | must be text
      emitted:                                   | write [] for no messages
      emitted: [{late: , sku: tea}]              | a message is its name
      emitted: [late: tea]                       | a message is its name
      advance: 3                                 | takes a duration
      advance: 2026-02-01                        | or an instant
      advance: -1d                               | time cannot go back
      reopen: false                              | 'reopen' takes true
      apply: absent.yaml                         | there is no file
      apply:                                     | the name of a file is missing
      {apply: shop.yaml, allowDrop: yes}         | 'allowDrop' cannot be 'yes'
      import: items.csv                          | must map class names to files
      import: {Item: absent.csv}                 | there is no file
      import: {Item: []}                         | takes the path of a file
      """)
  void aStepThatWouldCheckLessThanItSeemsToIsAnError(String step, String words) {
    assertThat(errors(shop.file("- " + step)))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.location().line()).isEqualTo(6);
              assertThat(error.text()).contains("shop.scenario.yaml:6:", words);
            });
  }

  @Test
  void allErrorsComeAtOnceAndInOrderThoseOfInlineSchemasToo() {
    Path file =
        shop.write(
            "bad.scenario.yaml",
            """
        clock: noon
        schema:
          schema: s
          classes: {A: {attributes: {n: itn}}}
        scenarios:
          - name: no steps
          - steps:
              - apply:
                  schema: s
                  clases: {}
        """);

    assertThat(errors(file))
        .extracting(error -> error.location().line() + ":" + error.location().column())
        .containsExactly("1:8", "4:33", "6:5", "7:5", "10:11");
  }

  @Test
  void aFileWithoutScenariosIsAnError() {
    shop.write("shop.yaml", Shop.SCHEMA);
    assertThat(errors(shop.write("a.scenario.yaml", "schema: shop.yaml\nscenarios: []\n")))
        .singleElement()
        .asString()
        .contains("at least one item");
  }

  @Test
  void aSchemaGivenInPlaceOfAScenarioFileIsNamedAsSuch() {
    assertThat(errors(shop.write("shop.yaml", Shop.SCHEMA)))
        .singleElement()
        .asString()
        .contains("this is a schema, not a scenario file");
  }

  @Test
  void aMissingFileIsAnError() {
    assertThat(errors(shop.folder().resolve("absent.scenario.yaml")))
        .singleElement()
        .asString()
        .contains("absent.scenario.yaml", "no such file");
  }

  @Test
  void aFolderIsSearchedAtAnyDepth() throws IOException {
    Files.createDirectory(shop.folder().resolve("a"));
    shop.write("schema.yaml", "");
    Path last = shop.write("z.scenario.yaml", "");
    Path first = shop.write("a/b.scenario.yml", "");

    assertThat(Scenario.filesIn(shop.folder())).containsExactly(first, last);
  }

  private static List<Diagnostic> errors(Path file) {
    SchemaException error = catchThrowableOfType(SchemaException.class, () -> Scenario.load(file));
    assertThat(error).as("the file's errors").isNotNull();
    return error.diagnostics();
  }
}
