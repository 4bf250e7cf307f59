package dev.tenet.internal.dsl.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the encoding of a text from its bytes. */
public final class Encodings {
  /** Bytes that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final int CHUNK_BYTES = 1 << 16;
  private static final String LETTER = "[A-Za-z\\xC0-\\xFF]";

  /** What Western text in Windows-1252 does not have, but other encodings do. */
  private static final Pattern FOREIGN =
      Pattern.compile(
          String.join(
              "|",
              // Bytes that it leaves undefined.
              "[\\x81\\x8D\\x8F\\x90\\x9D]",
              // UTF-8, in a file that is damaged elsewhere.
              "[\\xC2-\\xC5][\\x80-\\xBF]|\\xE2[\\x80-\\x86][\\x80-\\xBF]|\\xF0\\x9F",
              // Whole words outside ASCII, as in Cyrillic, Greek or Chinese.
              "[\\x81-\\x90\\xA1-\\xAA\\xAC-\\xBA\\xBC-\\xFF]{4}",
              "[\\x82\\x83\\x88-\\x8C\\x8E][\\x80-\\x9F]",
              // A symbol or capital inside a word, as in the DOS, Mac and Central European code
              // pages.
              LETTER + "[\\x82-\\x84\\x86-\\x89\\x98\\xA4\\xA6\\xA8\\xAC\\xAF\\xB8]",
              LETTER + "[\\xA1-\\xA3\\xA5\\xA7\\xB1\\xB3\\xB6\\xB9\\xBC-\\xBF]" + LETTER,
              "[a-z][\\x8A\\x8C\\x8E\\x9F]|\\xA3[a-z\\xE0-\\xFF]{3}"));

  private Encodings() {}

  /** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away; else null. */
  public static @Nullable Charset marked(byte[] head) {
    String start = HexFormat.of().formatHex(head, 0, Math.min(head.length, 4));
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    }
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName(start.startsWith("ff") ? "UTF-32LE" : "UTF-32BE");
    }
    if (start.matches("fffe.*|((?!00)..00){2}")) {
      return UTF_16LE;
    }
    return start.matches("feff.*|(00(?!00)..){2}") ? UTF_16BE : null;
  }

  /**
   * The marked encoding, else Windows-1252 for Western text that is not UTF-8, else UTF-8. So any
   * other text fails to decode, at its first bad byte.
   */
  public static Charset detect(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      Charset marked = marked(in.readNBytes(4));
      if (marked != null) {
        return marked;
      }
    }
    return isUtf8(bytes) || !isWestern(bytes) ? UTF_8 : WINDOWS_1252;
  }

  private static boolean isUtf8(Bytes bytes) throws IOException {
    try (Reader text = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
      text.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  private static boolean isWestern(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      String tail = "";
      for (byte[] chunk = in.readNBytes(CHUNK_BYTES);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_BYTES)) {
        String text = tail + new String(chunk, ISO_8859_1);
        if (FOREIGN.matcher(text).find()) {
          return false;
        }
        tail = text.substring(Math.max(0, text.length() - 3));
      }
      // UTF-8 that was cut off in the middle of a letter.
      return !tail.matches("(?s).*[\\xC2\\xC3]");
    }
  }
}
