package dev.tenet.internal.dsl.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A named text whose lines end in a plain line feed. */
public final class SourceFile {
  private final String name;
  private final String text;
  private final int[] lineStarts;

  public SourceFile(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    String normal = unmarked.replace("\r\n", "\n").replace('\r', '\n');
    this.text = normal;
    this.lineStarts =
        IntStream.rangeClosed(0, normal.length())
            .filter(i -> i == 0 || normal.charAt(i - 1) == '\n')
            .toArray();
  }

  /**
   * Reads UTF-8, or UTF-16 with a byte-order mark.
   *
   * @throws ProblemException if the file is missing, unreadable or in another encoding
   */
  public static SourceFile read(Path path) {
    String name = path.toString();
    try {
      return decode(name, Files.readAllBytes(path));
    } catch (IOException e) {
      String cause =
          e instanceof NoSuchFileException
              ? "no such file"
              : Files.isDirectory(path)
                  ? "this is a folder, not a file"
                  : "cannot read the file: " + e.getMessage();
      throw new ProblemException(new SourceFile(name, "").span(0, 0), cause, null);
    }
  }

  private static SourceFile decode(String name, byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ((bytes[0] & 0xFF) << 8) | (bytes[1] & 0xFF);
    Charset charset =
        mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true);
    SourceFile file = new SourceFile(name, chars.flip().toString());
    if (result.isError()) {
      int end = file.text.length();
      throw new ProblemException(
          file.span(end, end), "this is not valid " + charset.name(), "save the file as UTF-8");
    }
    return file;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public Span span(int start, int end) {
    return new Span(Snippet.of(this), start, end);
  }

  Position position(int start, int end) {
    int found = Arrays.binarySearch(lineStarts, start);
    int line = found >= 0 ? found : -found - 2;
    int lineEnd = line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length();
    int column = text.codePointCount(lineStarts[line], start) + 1;
    int width = text.codePointCount(start, Math.max(start, Math.min(end, lineEnd)));
    return new Position(
        name, line + 1, column, Math.max(1, width), text.substring(lineStarts[line], lineEnd));
  }
}
