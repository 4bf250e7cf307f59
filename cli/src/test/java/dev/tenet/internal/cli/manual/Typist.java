package dev.tenet.internal.cli.manual;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Standard input that types what a page shows after a question or after the shell's prompt. */
final class Typist extends InputStream {
  /** The shell prints no prompt into a pipe, so it is echoed with the entry. */
  private static final Pattern PROMPT = Pattern.compile("^\\w+\\*?> ");

  private final List<String> shown;
  private final StringWriter screen;
  private InputStream typed = InputStream.nullInputStream();

  Typist(String shown, StringWriter screen) {
    this.shown = shown.lines().toList();
    this.screen = screen;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (typed.available() == 0) {
      typeNextLine();
    }
    return typed.read(bytes, offset, length);
  }

  private void typeNextLine() {
    String[] printed = screen.toString().split("\\R", -1);
    int row = printed.length - 1;
    if (row < shown.size() && shown.get(row).startsWith(printed[row])) {
      String rest = shown.get(row).substring(printed[row].length()) + "\n";
      screen.write(rest);
      typed =
          new ByteArrayInputStream(
              PROMPT.matcher(rest).replaceFirst("").getBytes(StandardCharsets.UTF_8));
    }
  }
}
