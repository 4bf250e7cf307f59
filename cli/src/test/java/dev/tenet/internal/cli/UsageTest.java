package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Session;
import dev.tenet.Tenet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest extends CliFixture {
  @Test
  void everyCommandHasHelpWithAnExampleAndIsInTheManual() throws IOException {
    List<String> commands =
        Pattern.compile("(?m)^  (\\w+)  ")
            .matcher(tenet("--help").out())
            .results()
            .map(found -> found.group(1))
            .toList();
    String manual = Files.readString(Path.of("../docs/command-line.md"));
    assertThat(commands)
        .contains(
            "check",
            "run",
            "test",
            "apply",
            "exec",
            "query",
            "import",
            "export",
            "shell",
            "messages",
            "failures",
            "tasks",
            "validate");
    for (String command : commands) {
      Result help = tenet(command, "--help");
      assertThat(help.status()).isZero();
      assertThat(help.out()).contains("Example: tenet " + command);
      assertThat(manual).contains("| `" + command + " ");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      qeury                                     | query
      query 1                                   | --db
      query --db x --format xml 1               | xml
      exec --db x                               | exec needs statements
      exec --db x -e a b                        | not both
      exec --db x absent.txt                    | absent.txt: no such file
      import --db x items.csv                   | must be a class and a file
      import --db x A=a.csv --encoding klingon  | there is no encoding
      import --db x A=a.csv --delimiter ab      | one character
      failures --db x --retry soon              | soon
      validate --db=                            | option '--db': it is empty
      generate a.yaml --out=                    | option '--out': it is empty
      query --db x caf\uFFFD                    | not valid UTF-8
      """)
  void badUsageIsExplainedOnStandardError(String line, String words) {
    Result result = tenet(line.split(" "));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(words).doesNotContain("\tat ", "Exception");
  }

  @Test
  void withoutACommandTheUsageIsAnError() {
    assertThat(tenet().status()).isEqualTo(2);
    assertThat(tenet().err()).contains("Usage: tenet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exec -e x",
        "query 1",
        "import A=a.csv",
        "export A",
        "shell",
        "messages",
        "messages --ack",
        "failures",
        "validate"
      })
  void aMissingDatabaseIsAnErrorAndIsNotCreated(String line) {
    Result result = tenet(concat(line.split(" "), "--db", db().toString()));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("there is no database at db", "tenet apply");
    assertThat(db()).doesNotExist();
  }

  @Test
  void aDatabaseInUseIsStorageTroubleWithAStackTraceOnlyOnRequest() {
    done("apply", write("shop.yaml", SHOP));
    try (Session holder = Tenet.builder(db()).clock(clock).open()) {
      Result result = onDb("exec", "-e", "create Item(sku = 'tea')");
      assertThat(result.status()).isEqualTo(3);
      assertThat(result.err()).startsWith("tenet: ").doesNotContain("\tat ");
      assertThat(onDb("exec", "-e", "create Item(sku = 'tea')", "--verbose").err())
          .contains("\tat dev.tenet");
      assertThat(holder.<Object>read(tx -> tx.query("count(Item)"))).isEqualTo(0L);
    }
  }

  @Test
  void argumentsThatAnAsciiLocaleGarbledAreReadAgainFromTheirBytes() {
    String[] garbled = {"query", "", "'Zo\uFFFD\uFFFD'"};

    assertThat(Arguments.recover(garbled, "java\0-jar\0t.jar\0query\0\0'Zoë'\0".getBytes(UTF_8)))
        .containsExactly("query", "", "'Zoë'");
    assertThat(Arguments.recover(garbled, "java\0-ea\0@arguments\0".getBytes(UTF_8)))
        .isEqualTo(garbled);
  }

  private static String[] concat(String[] first, String... more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
  }
}
