package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.CliFixture.Result;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Uses the archives as someone would who has only Java. */
@EnabledOnOs(OS.LINUX)
@DisabledIfSystemProperty(named = "quick", matches = ".*")
class DistributionIT {
  private static final String NAME = "tenet-" + System.getProperty("tenet.version");

  @Test
  void unpackedAnywhereItRunsTheSamplesAndDrlWithNothingOnStandardError(@TempDir Path folder)
      throws Exception {
    Files.createSymbolicLink(
        folder.resolve("tenet.tar.gz"), Path.of("target", NAME + ".tar.gz").toAbsolutePath());
    Files.createSymbolicLink(
        folder.resolve("drl"),
        Path.of("../engine/src/test/resources/conformance/drl").toAbsolutePath());
    Files.createSymbolicLink(
        folder.resolve("jdk"),
        Path.of(System.getProperty("tenet.javaHome", System.getProperty("java.home"))));

    Result result =
        Shell.run(
            folder,
            """
        export JAVA_HOME=$PWD/jdk TENET_CACHE=$PWD/cache
        mkdir bin "Zoë's tools"
        tar -xzf tenet.tar.gz -C "Zoë's tools" --strip-components 1
        ln -s "../Zoë's tools/tenet" bin/tenet
        bin/tenet --version
        bin/tenet test "Zoë's tools"/sample-schemas drl/*.scenario.yaml
        """);

    assertThat(result.err()).isEmpty();
    assertThat(result.status()).as(result.out()).isZero();
    assertThat(result.out())
        .startsWith(NAME.replaceFirst("-", " ") + "\n")
        .endsWith(" passed, 0 failed\n");
  }

  @Test
  void theZipHasTheManualAndALauncherWithTheLineEndsOfWindows() throws IOException {
    try (ZipFile zip = new ZipFile("target/" + NAME + ".zip")) {
      assertThat(zip.stream().map(entry -> entry.getName().substring(NAME.length())))
          .contains(
              "/tenet",
              "/lib/tenet.jar",
              "/LICENSE",
              "/docs/tutorial.md",
              "/json-schema/schema.json")
          .noneMatch(name -> name.contains("/target/"));
      assertThat(
              new String(
                  zip.getInputStream(zip.getEntry(NAME + "/tenet.cmd")).readAllBytes(),
                  StandardCharsets.US_ASCII))
          .startsWith("@echo off\r\n");
    }
  }
}
