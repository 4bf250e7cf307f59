package dev.tenet.internal.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * The manual's table of functions is the one that the checker reads. {@code -Dtenet.rewrite=true}
 * writes it.
 */
class FunctionReferenceTest {
  @Test
  void theManualListsEachBuiltInAsItIsDefined() throws IOException {
    Path page = Path.of("../docs/functions.md");
    String heading = "| Function | Type | Gives | More steps |\n|---|---|---|---|\n";
    String rows =
        Schema.builtIns().stream()
            .map(
                form ->
                    "| `%s` | %s | %s | %s |\n"
                        .formatted(
                            form.signature(),
                            form.returns().isEmpty() ? "" : "`" + form.returns() + "`",
                            form.description(),
                            form.steps()))
            .collect(joining());
    String text = Files.readString(page).replace("\r\n", "\n");
    String expected = text.substring(0, text.indexOf(heading)) + heading + rows;
    if (Boolean.getBoolean("tenet.rewrite")) {
      Files.writeString(page, expected);
    }

    assertThat(Files.readString(page)).isEqualToNormalizingNewlines(expected);
  }
}
