package dev.tenet.internal.cli.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the README and the docs to the product. {@code -Dtenet.page=tutorial} picks pages by name.
 */
class ManualTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  /** Pages with one mistake each, and what the test must say of it. */
  private static final Map<String, String> MISTAKES =
      Map.ofEntries(
          Map.entry("```\ntext\n```", "nothing checks this block"),
          Map.entry("    indented", "nothing checks this block"),
          Map.entry("```yaml fragmnet\n```", "unknown mark"),
          Map.entry("```yaml\nclases: {}\n```", "clases"),
          Map.entry("```yaml failing\nschema: s\n```", "but passes"),
          Map.entry(
              "```yaml\nschema: {schema: s}\nscenarios: [{name: a, steps: [expect: 1 > 2]}]\n```",
              "not true"),
          Map.entry(
              "<!-- around yaml\nconstraints:\n  ...\n-->\n```yaml\nc: nobody > 1\n```", "nobody"),
          Map.entry("```drl file=a.drl\n```", "no schema on this page loads a.drl"),
          Map.entry("```console\n$ tenet --version\nother ...\n```", "but the output is"),
          Map.entry("```console\n$ tenet --version\n```", "but the output is"),
          Map.entry("```console\n$ tenet query count(A)\n...\n```", "a shell would not"),
          Map.entry("```java compile\nsession.nothing();\n```", "nothing()"),
          Map.entry("```java\nList.of().get(0);\n```", "the example throws"),
          Map.entry(
              "```java\nSystem.out.println(1);\n```\n```text output\n2\n```", "but the output is"));

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyExampleDoesWhatItsPageShows() throws Exception {
    List<Path> pages = pages().toList();
    List<String> faults = Scratch.faultsOf(pages, ROOT.resolve("sample-schemas"), folder);
    return IntStream.range(0, pages.size())
        .mapToObj(
            i ->
                dynamicTest(
                    pages.get(i).getFileName().toString(),
                    () ->
                        assertThat(faults.get(i)).withFailMessage(() -> faults.get(i)).isEmpty()));
  }

  @Test
  void eachKindOfMistakeInAnExampleIsReported() throws Exception {
    List<String> texts = List.copyOf(MISTAKES.keySet());
    List<Path> pages = new ArrayList<>();
    for (String text : texts) {
      pages.add(Files.writeString(folder.resolve(pages.size() + ".md"), text));
    }

    List<String> faults =
        Scratch.faultsOf(pages, Files.createDirectory(folder.resolve("samples")), folder);

    for (int i = 0; i < texts.size(); i++) {
      assertThat(faults.get(i)).as(texts.get(i)).contains(MISTAKES.get(texts.get(i)));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyRelativeLinkLeadsSomewhere(Path page) throws IOException {
    assertThat(Page.read(page).brokenLinks()).as("broken links in " + page.getFileName()).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsABrokenLink() throws IOException {
    Path page =
        Files.writeString(
            folder.resolve("a.md"), "# A `b`, c\n[1](#a-b-c) [2](a.md#a) [3](b.md) `[4](c.md)`");

    assertThat(Page.read(page).brokenLinks()).containsExactly("a.md#a", "b.md");
  }

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .filter(
              file -> file.getFileName().toString().contains(System.getProperty("tenet.page", "")))
          .sorted()
          .toList()
          .stream();
    }
  }
}
