package dev.tenet.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.CliFixture.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Runs shell commands in an ASCII locale. They go through a file, so that their bytes are UTF-8 in
 * any.
 */
final class Shell {
  private Shell() {}

  static Result run(Path folder, String commands) throws IOException, InterruptedException {
    Path script = Files.writeString(folder.resolve("commands.sh"), commands);
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-e", script.toString())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("LC_.*|LANG|TENET_OPTS|.*JAVA.*OPTIONS"));
    builder.environment().put("LANG", "C");
    Process process = builder.start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("ended in time").isTrue();
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
