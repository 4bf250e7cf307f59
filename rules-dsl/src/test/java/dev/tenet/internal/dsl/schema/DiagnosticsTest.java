package dev.tenet.internal.dsl.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tenet.internal.dsl.source.ProblemException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each file in {@code diagnostics} gives exactly the errors in the text file beside it. */
class DiagnosticsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  static Stream<Path> golden() throws IOException {
    return schemasIn("diagnostics");
  }

  static Stream<Path> invalid() throws IOException {
    return schemasIn("invalid");
  }

  @ParameterizedTest
  @MethodSource("golden")
  void allErrorsOfAFileComeAtOnceWithPlaceCaretsAndAdvice(Path file) throws IOException {
    String expected = Files.readString(Path.of(file.toString().replace(".yaml", ".txt")));

    assertThat(errors(file).getMessage().replace(file.getParent() + File.separator, "") + "\n")
        .isEqualToNormalizingNewlines(expected);
  }

  /** The first line of such a file is like {@code # line 8: area, derived}. */
  @ParameterizedTest
  @MethodSource("invalid")
  void anInvalidSchemaIsRefusedAtTheLineAndWithTheWordsThatItNames(Path file) throws IOException {
    List<String> header =
        List.of(Files.readAllLines(file).get(0).substring("# line ".length()).split("[:,] "));

    assertThat(errors(file).problems())
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.position().line()).isEqualTo(Integer.parseInt(header.get(0)));
              assertThat(problem.message() + " " + problem.hint())
                  .contains(header.subList(1, header.size()));
            });
  }

  private static ProblemException errors(Path file) {
    return catchThrowableOfType(
        ProblemException.class, () -> new SchemaLoader(cron -> null).load(file, ""));
  }

  private static Stream<Path> schemasIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(RESOURCES.resolve(folder))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList().stream();
    }
  }
}
