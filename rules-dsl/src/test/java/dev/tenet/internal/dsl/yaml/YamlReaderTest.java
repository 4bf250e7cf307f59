package dev.tenet.internal.dsl.yaml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.dsl.source.Problem;
import dev.tenet.internal.dsl.source.ProblemException;
import dev.tenet.internal.dsl.source.Problems;
import dev.tenet.internal.dsl.source.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlReaderTest {
  private static final String SAMPLE =
      """
      schema: shop
      classes:
        Item: &item
          attributes: {sku: string, qty: {type: int, default: 5}, tags: [a, 'b']}
          constraints:
            inStock: {check: qty >= 0, message: "{sku} is\\tshort 😀"}
          methods:
            take: |
              qty -= 1
        Part: {<<: *item}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      a:~\\tb: 1                    | 2:1  | does not allow a tab
      a: "open~b: 2                | 1:4  | this quote is never closed
      a: "open~b: 2~c: "x y"       | 1:4  | this quote is never closed
      a: too low: {qty}            | 1:11 | reads ': ' as the start of another value
      a: 1~  b: 2                  | 2:4  | indented as if it continued
      a: 1~b:2~c: 3                | 2:1  | not a 'name: value' pair
      a:~    b: 1~  c: 2           | 3:3  | not lined up
      a: {sku} is short            | 1:10 | ends where that closes
      a: 'x' == name               | 1:8  | ends where that closes
      a: {b: 1~c: 2                | 1:4  | '{' is not closed
      a: {b: X['y']}               | 1:9  | inside { }
      a: @home                     | 1:4  | first character of this value
      a: > 5                       | 1:4  | first character of this value
      a: "\\d+"                    | 1:6  | backslash
      a:~\u00A0\u00A0b: 1          | 2:1  | no-break
      a:\u00A0x~b: 1               | 1:3  | no-break
          message: order #{id} is late | 1:10 | cuts this message short
      😀: 😀~a: *b                 | 2:4  | no anchor
      """)
  void aMistakeGetsAdviceInPlainWords(String text, String place, String advice) {
    assertThatThrownBy(() -> read(text.replace('~', '\n').replace("\\t", "\t")))
        .hasMessageStartingWith("a.yaml:" + place + ":")
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void aFileIsReadInTheEncodingsOfWindowsEditors(String encoding) throws IOException {
    byte[] bytes = "a: Café – 5 €\r\nb: 1\r".getBytes(Charset.forName(encoding));
    assertThat(SourceFile.read("a.yaml", new ByteArrayInputStream(bytes)).text())
        .isEqualTo("a: Café – 5 €\nb: 1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0_", "0x_", "0b_", "007"})
  void textThatLooksLikeANumberStaysText(String text) {
    assertThat(read(text).span().text()).isEqualTo(text);
  }

  @Test
  void aDocumentAfterAnEmptyOneIsNotPassedOver() {
    assertThatThrownBy(() -> read("a: 1\n---\n---\nb: 2"))
        .hasMessageContaining(":4:1: error: a file holds one YAML document");
  }

  @Test
  void aFileBeyondTheSizeLimitIsRefused() {
    assertThatThrownBy(
            () ->
                SourceFile.read(
                    "a.yaml", new ByteArrayInputStream(new byte[SourceFile.MOST_BYTES + 1])))
        .hasMessageContaining("larger than 8 MiB");
    assertThatThrownBy(() -> read("a: " + "x".repeat(250_000)))
        .hasMessageContaining("longer than 250,000 characters");
  }

  @Test
  void nestingIsLimitedAlsoThroughAliases() {
    assertThat(read("[".repeat(100) + "]".repeat(100))).isInstanceOf(Yaml.Sequence.class);
    assertThatThrownBy(() -> read("[".repeat(101) + "]".repeat(101)))
        .hasMessageContaining("more than 100 deep");
    assertThatThrownBy(() -> read(aliases(101, 1))).hasMessageContaining("more than 100 deep");
  }

  @Test
  void aliasesCannotMultiplyAFileBeyondTheLimit() {
    assertThat(read(aliases(5, 10))).isInstanceOf(Yaml.Mapping.class);
    assertThatThrownBy(() -> read(aliases(30, 10)))
        .hasMessageContaining("more than 250,000 values");
    assertThatThrownBy(
            () -> read("a: &a " + "x".repeat(100_000) + "\nb: [" + "*a,".repeat(100) + "]"))
        .hasMessageContaining("with its aliases written out");
  }

  @Test
  void damagedTextGivesATreeOrAProblemAndNeverACrash() {
    List<String> pieces =
        List.of(
            "\n",
            "\t",
            " ",
            ": ",
            "- ",
            "? ",
            "'",
            "\"",
            "\\",
            "{",
            "}",
            "[",
            "]",
            ",",
            "&a ",
            "*a",
            "*item",
            "<<: ",
            "!",
            "!!int ",
            "!!binary ",
            "|",
            ">",
            "#",
            "---\n",
            "%",
            "\0",
            "😀",
            "\u0085",
            "\uD83D",
            "\\U",
            "\\uFFFFFFFF");
    Random random = new Random(7);
    int rounds = Integer.getInteger("tenet.fuzz.rounds", 5_000);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      StringBuilder text = new StringBuilder(SAMPLE);
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(
            at,
            at + random.nextInt(random.nextInt(20) == 0 ? 200 : 4),
            pieces.get(random.nextInt(pieces.size())));
      }
      try {
        locateAll(read(text.toString()));
      } catch (ProblemException expected) {
        refused++;
      } catch (RuntimeException crash) {
        throw new AssertionError("round " + round + ":\n" + text, crash);
      }
    }
    assertThat(refused).isStrictlyBetween(0, rounds);
  }

  private static void locateAll(Yaml node) {
    assertThat(new Problem(node.span().position(), "here", null).render()).startsWith("a.yaml:");
    if (node instanceof Yaml.Sequence list) {
      list.items().forEach(YamlReaderTest::locateAll);
    } else if (node instanceof Yaml.Mapping mapping) {
      mapping
          .entries()
          .values()
          .forEach(
              entry -> {
                locateAll(entry.key());
                locateAll(entry.value());
              });
    }
  }

  private static String aliases(int levels, int copies) {
    return "a0: &a0 x\n"
        + IntStream.rangeClosed(1, levels)
            .mapToObj(
                i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ",").repeat(copies) + "]\n")
            .collect(joining());
  }

  private static Yaml read(String text) {
    Problems problems = new Problems();
    Yaml root = YamlReader.read(new SourceFile("a.yaml", text), problems);
    problems.throwIfAny();
    return root;
  }
}
