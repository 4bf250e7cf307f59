package dev.tenet.internal.engine.api.importing.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tenet.internal.dsl.source.Encodings;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file to import, as text that can be read more than once. */
public final class DataFile implements Closeable {
  private static final int SAMPLE_CHARACTERS = 1 << 16;
  private static final Pattern JSON_START = Pattern.compile("\\s*+(\\[\\s*+[{\\]]|\\{\\s*+[\"}])");

  private final Path given;
  private final Path readable;
  private Charset charset = StandardCharsets.UTF_8;

  public DataFile(Path file) throws IOException {
    given = file;
    boolean isPipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    readable = isPipe ? Files.createTempFile("tenet-import", null) : file;
  }

  /**
   * Finds the format, and the encoding and delimiter unless they are given. {@code notes} hears of
   * what had to be assumed.
   */
  public RowSource rows(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      Predicate<String> isColumn,
      Consumer<String> notes)
      throws IOException {
    if (!readable.equals(given)) {
      try (OutputStream copy = Files.newOutputStream(readable)) {
        Files.copy(given, copy);
      }
    }
    chooseCharset(encoding, notes);
    String sample = sample();
    String name = given.toString().toLowerCase(Locale.ROOT);
    if (name.matches("(?s).*\\.(json|jsonl|ndjson)") || JSON_START.matcher(sample).lookingAt()) {
      if (sample.isBlank() && name.endsWith(".json")) {
        throw new UnreadableText(1, "the file is empty; an array without objects is []");
      }
      return new JsonFile(reader());
    }
    CsvLayout layout = CsvLayout.find(sample, delimiter, name.endsWith(".tsv"), isColumn);
    return CsvFile.open(reader(), layout, notes);
  }

  private void chooseCharset(@Nullable Charset wanted, Consumer<String> notes) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(readable)) {
      head = in.readNBytes(4);
    }
    if (new String(head, ISO_8859_1)
        .matches("(?s)PK\\x03\\x04|\\xD0\\xCF\\x11\\xE0|\\x1F\\x8B..")) {
      throw new UnreadableText(
          1, "this is a workbook or an archive, not text; save it as CSV, or unpack it");
    }
    Charset marked = Encodings.marked(head);
    charset =
        marked != null
            ? marked
            : wanted != null ? wanted : Encodings.detect(() -> Files.newInputStream(readable));
    if (wanted == null && charset.equals(Encodings.WINDOWS_1252)) {
      notes.accept("it is not UTF-8, and was read as windows-1252 (--encoding names another)");
    }
  }

  /** The start of the text, without a last line that is cut short. */
  private String sample() throws IOException {
    char[] text = new char[SAMPLE_CHARACTERS];
    int length = 0;
    try (Reader reader = reader()) {
      for (int count = 0;
          count >= 0 && length < text.length;
          count = reader.read(text, length, text.length - length)) {
        length += count;
      }
    }
    String sample = new String(text, 0, length);
    int lastEnd = Math.max(sample.lastIndexOf('\n'), sample.lastIndexOf('\r'));
    return length == text.length && lastEnd > 1 ? sample.substring(0, lastEnd) : sample;
  }

  private Reader reader() throws IOException {
    return new StrictReader(Files.newByteChannel(readable), charset);
  }

  @Override
  public void close() throws IOException {
    if (!readable.equals(given)) {
      Files.deleteIfExists(readable);
    }
  }
}
