package dev.tenet.internal.engine.api.importing.files;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Decodes text without its byte-order mark. Unlike the JDK's readers, it knows the line of a bad
 * byte.
 */
final class StrictReader extends Reader {
  private static final int BUFFER_SIZE = 1 << 16;

  private final ReadableByteChannel channel;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
  private boolean atStart = true;
  private boolean atEnd;
  private char previous;
  private long line = 1;

  StrictReader(ReadableByteChannel channel, Charset charset) {
    this.channel = channel;
    this.decoder = charset.newDecoder();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (atEnd) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    boolean lastBytes = channel.read(bytes) < 0;
    CoderResult result = decoder.decode(bytes.flip(), chars.clear(), lastBytes);
    bytes.compact();
    chars.flip();
    atEnd = lastBytes && result.isUnderflow();
    countLines();
    if (result.isError()) {
      throw new UnreadableText(
          line,
          "this is not valid "
              + decoder.charset().name()
              + "; save the file as UTF-8, or give its encoding (--encoding), such as windows-1250 or Shift_JIS");
    }
    if (atStart && chars.hasRemaining()) {
      atStart = false;
      if (chars.get(0) == '\uFEFF') {
        chars.position(1);
      }
    }
  }

  private void countLines() {
    for (int i = 0; i < chars.limit(); i++) {
      char next = chars.get(i);
      if (next == '\r' || (next == '\n' && previous != '\r')) {
        line++;
      }
      previous = next;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
