package dev.tenet.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.testkit.VirtualClock;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, on a virtual clock and in a folder of their own. */
abstract class CliFixture {
  static final String SHOP =
      """
      schema: shop
      classes:
        Item:
          key: sku
          attributes: {sku: string, qty: {type: int, default: 5}, price: decimal}
          constraints:
            inStock: {check: qty >= 0, message: "{sku} is short"}
          triggers:
            chase: {when: qty > 100, within: 2d, timeout: emit late(sku = sku)}
            take: {when: "true", do: qty -= 10}
      """;

  /** What a command left behind. The folder's name is taken out of the text. */
  record Result(int status, String out, String err) {}

  @TempDir Path folder;
  final VirtualClock clock = new VirtualClock(Instant.parse("2026-01-01T00:00:00Z"));

  /** The streams that count as a terminal. */
  final Set<Terminal.Channel> screens = new HashSet<>();

  Result tenet(String... arguments) {
    return tenet(InputStream.nullInputStream(), new StringWriter(), arguments);
  }

  Result tenet(InputStream in, Writer out, String... arguments) {
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(in, new PrintWriter(out), new PrintWriter(err), clock, screens::contains);
    int status =
        new Cli(terminal, verbose -> Logger.getLogger("").setLevel(Level.OFF)).run(arguments);
    return new Result(status, tidy(out), tidy(err));
  }

  Result onDb(String command, String... arguments) {
    return tenet(withDb(command, arguments));
  }

  Result piped(String input, String command, String... arguments) {
    return tenet(
        new ByteArrayInputStream(input.getBytes(UTF_8)),
        new StringWriter(),
        withDb(command, arguments));
  }

  String[] withDb(String command, String... arguments) {
    return Stream.concat(Stream.of(command, "--db", db().toString()), Stream.of(arguments))
        .toArray(String[]::new);
  }

  /** The output of a command that must succeed. */
  String done(String command, String... arguments) {
    Result result = onDb(command, arguments);
    assertThat(result.status()).as(result.err()).isZero();
    return result.out();
  }

  void createShop(String statements) {
    done("apply", write("shop.yaml", SHOP));
    done("exec", "-e", statements);
  }

  Path db() {
    return folder.resolve("db");
  }

  String write(String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String tidy(Writer text) {
    return text.toString()
        .replace(folder + File.separator, "")
        .replace(System.lineSeparator(), "\n");
  }
}
