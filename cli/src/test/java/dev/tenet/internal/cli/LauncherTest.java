package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.CliFixture.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher in a small tree, where Maven and Java only say how they were called. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String TREE =
      """
      mkdir -p bin "my repo/cli/src/main" "my repo/cli/target"
      touch "my repo/pom.xml" "my repo/cli/pom.xml" "my repo/cli/src/main/Main.java"
      find "my repo" -exec touch -t 200101010000 {} +
      cp launcher "my repo/tenet"
      echo 'cat; echo maven; touch cli/target/tenet.jar; test ! -e broken' > bin/mvn
      echo 'echo "java: ${@: -2:1}|${@: -1}|$(cat)|$(ls -d bin)"' > bin/java
      for tool in bin/*; do echo "#!/usr/bin/env bash"$'\\n'"$(cat "$tool")" > "$tool"; done
      chmod +x bin/* "my repo/tenet"
      ln -s "../my repo/tenet" bin/link
      ln -s link bin/tenet
      export PATH="$PWD/bin:$PATH" JAVA_HOME="$PWD"
      """;

  @TempDir Path folder;

  @Test
  void itBuildsOnceToStandardErrorAndPassesOnArgumentsInputAndDirectory() throws Exception {
    assertThat(run("echo in | tenet query 'a b'; echo | tenet check x"))
        .isEqualTo(
            new Result(
                0, "java: query|a b|in|bin\njava: check|x||bin\n", "tenet: building\nmaven\n"));
  }

  @Test
  void itBuildsAgainWhenASourceIsNewerThanTheJar() throws Exception {
    Result result =
        run(
            """
        touch -t 200201010000 "my repo/cli/target/tenet.jar"
        touch -t 200301010000 "my repo/cli/src/main/Main.java"
        echo | tenet check x
        """);

    assertThat(result.err()).contains("maven");
  }

  @Test
  void aFailedBuildRunsNothingAndLeavesNoJar() throws Exception {
    Result result = run("touch 'my repo/broken'; echo | tenet check x");

    assertThat(result)
        .isEqualTo(new Result(3, "", "tenet: building\nmaven\ntenet: the build failed\n"));
    assertThat(folder.resolve("my repo/cli/target/tenet.jar")).doesNotExist();
  }

  private Result run(String commands) throws IOException, InterruptedException {
    Files.copy(Path.of("../tenet"), folder.resolve("launcher"));
    Result result = Shell.run(folder, TREE + commands);
    return new Result(
        result.status(), result.out(), result.err().replaceAll("building .*", "building"));
  }
}
