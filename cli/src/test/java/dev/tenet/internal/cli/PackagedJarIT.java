package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.CliFixture.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only the packaged jar can get wrong: service files, logging and the locale. */
@EnabledOnOs(OS.LINUX)
class PackagedJarIT {
  @Test
  void itStoresAndPrintsUnicodeInAnAsciiLocaleWithoutALogLine(@TempDir Path folder)
      throws Exception {
    Files.writeString(folder.resolve("shop.yaml"), CliFixture.SHOP);
    Files.createSymbolicLink(
        folder.resolve("tenet.jar"), Path.of("target/tenet.jar").toAbsolutePath());
    Files.createSymbolicLink(folder.resolve("jdk"), Path.of(System.getProperty("java.home")));

    Result result =
        Shell.run(
            folder,
            """
        tenet() { jdk/bin/java -Dsun.misc.unsafe.memory.access=allow -jar tenet.jar "$@"; }
        tenet apply shop.yaml --db db > /dev/null
        tenet exec --db db -e "let item = create Item(sku = 'Zoë 日本'); activate item.chase()"
        tenet query --db db Item.sku
        """);

    assertThat(result).isEqualTo(new Result(0, "ok\nZoë 日本\n", ""));
  }
}
