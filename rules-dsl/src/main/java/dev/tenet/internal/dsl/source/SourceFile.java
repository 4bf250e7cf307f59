package dev.tenet.internal.dsl.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text whose lines end in a plain line feed. */
public final class SourceFile {
  public static final int MOST_BYTES = 8 << 20;

  private final String name;
  private final String text;
  private final int[] lineStarts;
  private final @Nullable CellMap cells;

  public SourceFile(String name, String text) {
    this.name = name;
    String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
    String normal = unmarked.replace("\r\n", "\n").replace('\r', '\n');
    this.text = normal;
    this.lineStarts =
        IntStream.rangeClosed(0, normal.length())
            .filter(i -> i == 0 || normal.charAt(i - 1) == '\n')
            .toArray();
    this.cells = CellMap.of(normal);
  }

  /**
   * Reads a file in any of the {@link Encodings}.
   *
   * @throws ProblemException if it is missing, unreadable, too large or in another encoding
   */
  public static SourceFile read(Path path) {
    return read(path, SourceFile::decode);
  }

  /** The same for a file that may not be text. */
  public static SourceFile read(Path path, Decoder decoder) {
    String name = path.toString();
    try (InputStream in = Files.newInputStream(path)) {
      return read(name, in, decoder);
    } catch (IOException e) {
      String cause =
          e instanceof NoSuchFileException
              ? "no such file"
              : Files.isDirectory(path)
                  ? "this is a folder, not a file"
                  : "cannot read the file: "
                      + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage());
      throw new ProblemException(new SourceFile(name, "").span(0, 0), cause, null);
    }
  }

  /** Like {@link #read(Path)}, from a stream that it leaves open. */
  public static SourceFile read(String name, InputStream in) throws IOException {
    return read(name, in, SourceFile::decode);
  }

  public static SourceFile read(String name, InputStream in, Decoder decoder) throws IOException {
    byte[] bytes = in.readNBytes(MOST_BYTES + 1);
    if (bytes.length > MOST_BYTES) {
      throw new ProblemException(
          new SourceFile(name, "").span(0, 0),
          "the file is larger than " + (MOST_BYTES >> 20) + " MiB",
          "split it, or load data with 'tenet import'");
    }
    return decoder.decode(name, bytes);
  }

  /** The {@link Decoder} of plain text. */
  public static SourceFile decode(String name, byte[] bytes) {
    Charset charset;
    try {
      charset = Encodings.detect(() -> new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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

  /** Counts from 0. */
  int lineAt(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found : -found - 2;
  }

  Position position(int start, int end) {
    int line = lineAt(start);
    int lineEnd = line + 1 < lineStarts.length ? lineStarts[line + 1] - 1 : text.length();
    int column = text.codePointCount(lineStarts[line], start) + 1;
    int width = text.codePointCount(start, Math.max(start, Math.min(end, lineEnd)));
    Position inText =
        new Position(
            name,
            line + 1,
            column,
            Math.max(1, width),
            text.substring(lineStarts[line], lineEnd),
            null);
    return cells == null ? inText : cells.locate(inText, start, lineStarts[line]);
  }
}
